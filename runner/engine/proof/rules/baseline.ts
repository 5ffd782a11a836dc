/** What it means when no test passes without the patch. */
import { withoutEscapes } from '@/lib/domain/text/clean-log';
import { clip } from '@/lib/domain/text/clip';
import { isTestPath } from '@/lib/domain/patch';
import { howItEnded } from '@/lib/domain/investigation/run-ending';
import { Blocked } from '@/runner/job/blocked';
import { lastLines, type Finding } from '../checks';
import { isInside } from '@/runner/git/is-inside';
import type { Proof } from '../proof';
import { nothingPasses, succeeded } from '@/runner/engine/suite/compare';
import { type TestRun } from '@/runner/engine/suite/types';
import { WHOLE_FILE } from '@/lib/domain/investigation/test-reports/status';
import { orUnready, Unready } from '../worktrees';

export const NO_TESTS = {
  key: 'none',
  result: 'concern',
  summary: 'The project has no tests to run the patch against.',
} as const;

const QUOTED_OUTPUT = 1500;

/** Data, and browser tests, which usually have a command of their own. */
const NOT_FOR_THE_COMMAND =
  /\.(?:json|ya?ml|txt|md|csv|html?|xml|snap)$|(?:^|[/.])(?:e2e|cypress|cy|gitkeep)(?:[/.]|$)/;

async function hasTestFiles({ workspace: { repository, base, config } }: Proof): Promise<boolean> {
  const isOwnTest = (path: string) => isTestPath(path) && !NOT_FOR_THE_COMMAND.test(path);
  return (await repository.listFiles(base)).some((path) => isOwnTest(path) && isInside(path, config.workdir));
}

function whatHappened({ smokeOnly, testCommand }: Proof, baseline: TestRun): string {
  const { run, startProblem, tests } = baseline;
  const command = `The ${smokeOnly ? 'smoke' : 'test'} command \`${testCommand}\``;
  if (startProblem) return startProblem;
  if (!succeeded(baseline)) return `${command} ${howItEnded(run)}.`;
  return `${command} ${tests.length === 0 ? 'finds no test' : 'skips every test'}.`;
}

/** The bug itself may be what fails every test, and then a patch that leaves it in has no excuse. */
async function leavesTheBug(proof: Proof): Promise<boolean> {
  return proof.reproducer !== null && (await proof.observe('whole', proof.reproducer)).reading === 'present';
}

/** Null if some test passes at the baseline. Throws `Blocked` if the command or the set-up is at fault. */
export async function judgeBaseline(proof: Proof): Promise<Finding | null> {
  const baseline = await proof.tests('base');
  if (!nothingPasses(baseline)) return null;
  const happened = whatHappened(proof, baseline);
  const shown = { details: [happened, ...lastLines(baseline.run)], runs: [baseline.run] };
  const foundNone = baseline.tests.length === 0 && !baseline.startProblem;
  // Runners differ in how they exit when they find no test, but these are the shell's codes for not having run one.
  const started = ![126, 127, null].includes(baseline.run.exitCode);
  if (foundNone && started && !(await hasTestFiles(proof))) return { ...NO_TESTS, ...shown };

  const [patched, fixOnly] = await Promise.all([proof.tests('patched'), orUnready(proof.tests('fixOnly'))]);
  const key = 'baseline';
  if (!(fixOnly instanceof Unready) && !nothingPasses(fixOnly)) {
    const summary = 'No test passes without the patch, so there is nothing to compare with. Tests pass with it.';
    return { key, result: 'concern', summary, ...shown, runs: [baseline.run, fixOnly.run] };
  }
  if (succeeded(patched) && !nothingPasses(patched)) {
    const summary = 'None of the project’s old tests was seen to pass: only tests as the patch leaves them do.';
    const result = foundNone && baseline.runners.length > 0 ? 'concern' : 'blocked';
    return { key, result, summary, ...shown, runs: [baseline.run, patched.run] };
  }
  if (baseline.tests.some(({ name }) => name !== WHOLE_FILE) && (await leavesTheBug(proof))) {
    return { key, result: 'failed', summary: 'No test passes, with the patch or without it.', ...shown };
  }
  const cure = 'Correct the command or the set-up, in the project’s settings or .inquest.yml, then try again.';
  const reason = `Nothing can be proven, because no test passes even without the patch. ${happened} ${cure}`;
  const output = baseline.startProblem ? '' : clip(withoutEscapes(baseline.run.output).trim(), QUOTED_OUTPUT);
  throw new Blocked(`${reason}\n\n${output}`.trim(), [baseline.run.id]);
}
