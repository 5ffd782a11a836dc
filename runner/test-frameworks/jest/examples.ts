import type { Examples } from '../kit/examples';

export const examples: Examples = {
  report: JSON.stringify({
    testResults: [
      {
        name: 'a.js',
        status: 'passed',
        assertionResults: [
          { ancestorTitles: ['sum'], title: 'adds', status: 'passed' },
          { ancestorTitles: [], title: 'rounds', status: 'pending' },
        ],
      },
      { name: 'dead.js', status: 'failed', message: 'no', assertionResults: [] },
    ],
  }),
  results: ['passed a.js sum › adds', 'skipped a.js rounds', 'failed dead.js (the file as a whole)'],
  testFile: 'a.test.ts',
};
