import type { Examples } from '../kit/examples';

export const examples: Examples = {
  report: `{"file":"a.rb","names":["Sum","adds"],"status":"passed"}
{"file":"a.rb","names":["Sum","carries \\u0022ten\\u0022"],"status":"failed","failure":"no"}
{"file":"a.rb","names":["Sum","rounds"],"status":"skipped"}`,
  results: ['passed a.rb Sum › adds', 'failed a.rb Sum › carries "ten"', 'skipped a.rb Sum › rounds'],
  testFile: 'test/a.rb',
};
