/** Runs a reproducer for what it says of one bug, which is known by its identity. */
import type { Run } from '@/lib/contracts/evidence';
import { passesNeeded, type Frequency } from '@/lib/domain/investigation/reproduction';
import { listenForTests } from '../suite/run-tests';
import type { TestResult } from '../suite/types';
import type { Checkout, Workspace } from '@/runner/workspace/types';
import { judgeRun, readingOf, type Identified, type Judgement, type Strictness } from './identity/judge-run';
import { missedCheck, traceChecks } from './identity/reached-checks';
import { testFilesOf } from './identity/test-files';
import { runReproducer, type Observation, type RunOptions } from './run-reproducer';

/** What the reproducer says of one bug. The details are those of its last run. */
export interface BugObservation extends Observation, Pick<Judgement, 'failure' | 'unchecked'> {
  /** Empty unless they were listened for. */
  tests: TestResult[];
}

export type ObserveOptions = Omit<RunOptions, 'judge'> &
  Strictness & {
    /** Whether a pass must be beyond doubt, as it must for a verdict. The default is no for the quiet runs of a search. */
    sure?: boolean;
  };

/** One run, read by the bug's identity. */
export async function observeOnce(
  workspace: Workspace,
  checkout: Checkout,
  bug: Identified,
  { listen = Boolean(bug.identity?.tests.length), ...options }: ObserveOptions & { listen?: boolean },
): Promise<BugObservation> {
  const listener = listen ? await listenForTests(workspace, checkout, options) : null;
  let details: Omit<BugObservation, keyof Observation> = { failure: null, unchecked: null, tests: [] };
  const judge = async (run: Run, stdout: string) => {
    const tests = (await listener?.results(stdout))?.tests ?? [];
    const judgement = judgeRun(bug, run, tests);
    details = { failure: judgement.failure, unchecked: judgement.unchecked, tests };
    return readingOf(judgement, options);
  };
  const seen = await runReproducer(workspace, checkout, bug, { ...options, ...listener?.additions, judge });
  return { ...seen, ...details };
}

/** One run with the reproducer's own checks traced. Tracing slows the code, so its result is no verdict on the bug. */
export async function observeChecks(workspace: Workspace, checkout: Checkout, bug: Identified, options: RunOptions) {
  const testFiles = testFilesOf(bug, await workspace.repository.listFiles(checkout.commit));
  const tracer = await traceChecks(workspace, checkout, testFiles, options);
  const seen = await runReproducer(workspace, checkout, bug, { ...options, ...tracer.additions });
  return { ...seen, ...(await tracer.results()) };
}

/** Holds it against passing runs if the reproducer no longer reaches the check that the bug fails. */
async function withChecksReached(
  workspace: Workspace,
  checkout: Checkout,
  bug: Identified,
  { passed, options }: { passed: BugObservation; options: ObserveOptions },
): Promise<BugObservation> {
  const checks = bug.identity?.checks ?? [];
  if (checks.length === 0 || passed.unchecked) return passed;
  const traced = await observeChecks(workspace, checkout, bug, { ...options, quiet: true, onOutput: undefined });
  const unchecked = traced.reading === 'absent' ? missedCheck(checks, traced.checks) : null;
  if (!unchecked || options.anyPass) return { ...passed, unchecked };
  // The app goes by recorded runs, so the doubt needs one of its own.
  const judge = () => ({ reading: 'broken', reason: unchecked }) as const;
  const { runs } = await runReproducer(workspace, checkout, bug, { ...options, judge });
  return { ...passed, reading: 'broken', problem: unchecked, unchecked, runs: [...passed.runs, ...runs] };
}

/** Whether the bug is in this checkout. It counts as absent only after enough passes in a row that luck is ruled out. */
export async function observeBug(
  workspace: Workspace,
  checkout: Checkout,
  bug: Identified & Frequency,
  options: ObserveOptions,
): Promise<BugObservation> {
  const { sure = !options.quiet } = options;
  const least = sure ? workspace.method.reproducerRuns : 1;
  const passes = sure || bug.failures < bug.total ? Math.max(least, passesNeeded(bug)) : least;
  const runs: Run[] = [];
  let last: BugObservation;
  do {
    last = await observeOnce(workspace, checkout, bug, options);
    runs.push(...last.runs);
  } while (last.reading === 'absent' && runs.length < passes);
  const passed = { ...last, runs };
  return sure && last.reading === 'absent' ? withChecksReached(workspace, checkout, bug, { passed, options }) : passed;
}
