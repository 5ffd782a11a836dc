import { expect, it } from 'vitest';
import type { TestRun } from '../../engine/suite/types';
import { markOfObjections, whyTestsDoNotWork } from './read-marks';

it('sees a changed expectation only where an old test fails with the fix', () => {
  const blocked = (key: string, detail: string) => ({ key, result: 'blocked' as const, details: [detail] });
  const weakened = blocked('guard:weakened:a.js', 'Line 1 was: assert(a)');
  const rewritten = blocked('suite:edited:a.js', 'a: passes only as the patch rewrote it');
  expect(markOfObjections([weakened, rewritten])).toBe('changed_expectation');
  expect(markOfObjections([weakened])).toBe('edited_tests');
  expect(markOfObjections([rewritten, blocked('guard:control:.npmrc', '')])).toBe('fails');
  expect(markOfObjections([])).toBe('fails');
});

it.each([
  ['a+ a+ a- b+', null],
  ['a+ a- a-', '2 tests fail and 1 pass'],
  ['a+ a+ a+ b- c-', 'no test passes in 2 of 3 files'],
  ['a-', 'no test passes'],
])('holds the tests %s against a set-up with: %s', (spelled, problem) => {
  const tests = spelled.split(' ').map(([file, sign]) => ({ file, status: sign === '+' ? 'passed' : 'failed' }));
  expect(whyTestsDoNotWork({ run: { exitCode: 1 }, runners: ['TAP'], tests } as TestRun)).toBe(problem);
});
