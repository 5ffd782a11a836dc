import type { Examples } from '../kit/examples';

export const examples: Examples = {
  report: 'TAP version 13\nok 1 - adds\nnot ok 2 - carries\nok 3 - rounds # SKIP\n1..3\n',
  results: ['passed adds', 'failed carries', 'skipped rounds'],
};
