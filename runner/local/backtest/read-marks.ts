import type { BacktestMarks } from '@/lib/contracts/backtest';
import type { RecordedCheck } from '@/lib/domain/investigation/proof';
import { failsAsItWas } from '../../engine/proof/rules/suite-comparison';
import { nothingPasses, wasCutShort, withStatus } from '../../engine/suite/compare';
import type { TestRun } from '../../engine/suite/types';

/** The checks by which a proof objects to a test that the patch rewrites. */
const EDITED_TEST = /^(?:suite:edited|guard:weakened):/;

/** An expectation has changed only if an old test fails with the fix. Any other edit of a test is told apart. */
export function markOfObjections(
  objections: readonly Pick<RecordedCheck, 'key' | 'result' | 'details'>[],
): BacktestMarks['realFix'] {
  const onlyEdits = objections.every(({ key, result }) => result === 'blocked' && EDITED_TEST.test(key));
  if (objections.length === 0 || !onlyEdits) return 'fails';
  return objections.some(({ details }) => details.some(failsAsItWas)) ? 'changed_expectation' : 'edited_tests';
}

/** Null if they work. A file that cannot be loaded counts as one failed test, so files are counted too. */
export function whyTestsDoNotWork(baseline: TestRun): string | null {
  if (wasCutShort(baseline.run)) return 'the tests do not run to their end';
  if (nothingPasses(baseline)) return 'no test passes';
  const [passed, failed] = [withStatus(baseline, 'passed'), withStatus(baseline, 'failed')];
  if (failed.length === 0) return null;
  if (failed.length >= passed.length) return `${failed.length} tests fail and ${passed.length} pass`;
  const working = new Set(passed.map(({ file }) => file));
  const dead = new Set(failed.flatMap(({ file }) => (working.has(file) ? [] : [file])));
  return dead.size >= working.size ? `no test passes in ${dead.size} of ${dead.size + working.size} files` : null;
}
