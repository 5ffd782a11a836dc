import { expect, it } from 'vitest';
import type { BacktestAttempt, BacktestMarks, BacktestResult } from '@/lib/contracts/backtest';
import { describeResults } from './describe-results';
import { totalsOf } from './totals';

const result = (attempt: Partial<BacktestAttempt>, marks: Partial<BacktestMarks> = {}): BacktestResult => ({
  ...{ name: 'a', fix: 'a'.repeat(40), title: '', regression: true, supplied: false, until: 'fix', inputs: '' },
  attempt: {
    ...{ setUp: true, verdict: 'reproduced', script: '', culprit: null, cause: null, suspects: null, option: null },
    ...{ stop: null, givenUp: false, costUsd: 0, seconds: {}, ...attempt },
  },
  marks: { reproducer: 'faithful', rank: 1, testsRun: true, option: null, realFix: 'passes', notes: [], ...marks },
});

it('keeps a case that was given up in the times, as a lower bound', () => {
  const quick = result({ seconds: { firstSuspects: 2, optionsOrStop: 20, end: 30 } });
  const stuck = result({ givenUp: true, seconds: { end: 300 } });
  const text = (...results: BacktestResult[]) => describeResults(results, totalsOf(results));
  expect(text(quick, quick, stuck)).toMatch(/first suspects +median 2 s, worst over 300 s/);
  expect(text(quick, stuck)).toMatch(/options or a stop +median over 160 s, worst over 300 s/);
});

it('counts nothing that was not seen as a success, and hides no case that was not marked', () => {
  const option = { title: '', patch: '', recommended: true };
  const totals = totalsOf([
    result({ option }, { reproducer: null, rank: null, realFix: 'fails' }),
    result({}, { testsRun: false }),
    result({}, { realFix: 'edited_tests' }),
    { ...result({}, { testsRun: null, realFix: null }), until: 'reproduce' },
  ]);
  expect(totals).toMatchObject({
    builds: { count: 4, of: 4 },
    setUp: { count: 2, of: 3 },
    unmarked: { count: 1 },
    top5: { count: 2, of: 3 },
    recommendedUntested: { count: 1 },
    realFixPasses: { count: 0, of: 3 },
  });
});
