import type { Examples } from '../kit/examples';

export const examples: Examples = {
  report: `{"file":"test_a.py","names":["Sum.test_adds"],"status":"passed"}
{"file":"test_a.py","names":["Sum.test_carries"],"status":"failed","failure":"no"}
{"file":"test_a.py","names":["Sum.test_rounds"],"status":"skipped"}
{"file":"half written`,
  results: ['passed test_a.py Sum.test_adds', 'failed test_a.py Sum.test_carries', 'skipped test_a.py Sum.test_rounds'],
  testFile: 'test_a.py',
};
