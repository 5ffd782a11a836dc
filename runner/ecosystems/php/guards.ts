import type { Guards } from '../kit/guards/capability';

export const phpGuards: Guards = {
  extensions: ['.php'],
  controlFiles: { tests: /(?:^|\/)phpunit\.xml(?:\.dist)?$/ },
};
