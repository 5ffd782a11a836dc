import type { Examples } from '../kit/examples';

export const examples: Examples = {
  report: `{"file":"a.js","names":["sum","adds"],"status":"passed"}
{"file":"a.js","names":["sum","carries"],"status":"failed","failure":"no"}
{"file":"a.js","names":["rounds"],"status":"skipped"}
{"file":"half written`,
  results: ['passed a.js sum › adds', 'failed a.js sum › carries', 'skipped a.js rounds'],
  testFile: 'test/a.js',
};
