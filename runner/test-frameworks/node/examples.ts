import type { Examples } from '../kit/examples';

export const examples: Examples = {
  report: `{"file":"a.mjs","names":["sum","adds"],"status":"passed"}
{"file":"a.mjs","names":["sum","carries"],"status":"failed","failure":"no"}
{"file":"a.mjs","names":["rounds"],"status":"skipped"}
{"file":"half written`,
  results: ['passed a.mjs sum › adds', 'failed a.mjs sum › carries', 'skipped a.mjs rounds'],
  testFile: 'a.test.mjs',
};
