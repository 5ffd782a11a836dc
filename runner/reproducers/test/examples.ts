import type { KindExample } from '../kit/examples';

export const examples: KindExample[] = [
  { files: {}, description: 'The test `pads short text` fails.', testOutput: 'FAIL pads short text\n' },
];
