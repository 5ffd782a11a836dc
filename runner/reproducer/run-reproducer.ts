import type { Run } from '@/lib/contracts/evidence';
import { readExecution, type ReproducerReading } from '@/lib/domain/read-execution';
import { passesNeeded, type Frequency } from '@/lib/domain/reproduction';
import type { Reading } from '@/lib/domain/vocabulary';
import { listenForTests } from '../proof/tests/run-tests';
import type { TestResult } from '../proof/tests/types';
import { judgeRun, readingOf, type Identified, type Judgement, type Strictness } from './identity/judge-run';
import { missedCheck, traceChecks } from './identity/reached-checks';
import { testFilesOf } from './identity/test-files';
import type { Checkout, Command, Finished, Workspace } from '../workspace/types';

export interface Reproducer {
  script: string;
  /** All the text of the report: an error that it quotes is the bug, however much it looks like a broken script. */
  reportText: string;
}

export interface Observation {
  reading: Reading;
  /** Why the reading is `broken`. */
  problem: string | null;
  runs: Run[];
}

export type RunOptions = Pick<Command, 'label' | 'env' | 'quiet' | 'tools' | 'signal' | 'onOutput'> & {
  timeoutSeconds?: number;
  /** A stricter reading of a run than its exit code gives. */
  judge?: (run: Run, stdout: string) => ReproducerReading | Promise<ReproducerReading>;
};

export const asExecutable = (script: string) => (script.startsWith('#!') ? script : `#!/bin/sh\n${script}`);

/** Runs the reproducer once, from the repository root, with the project's services and app beside it. */
export async function runReproducer(
  workspace: Workspace,
  checkout: Checkout,
  { script, reportText }: Reproducer,
  options: RunOptions,
): Promise<Observation & Pick<Finished, 'besideOutput'>> {
  const {
    timeoutSeconds = workspace.config.timeouts.reproducer,
    judge = (run) => readExecution(run, reportText, script),
  } = options;
  let result = { reading: 'broken', reason: 'It was not read.' } as ReproducerReading;
  const { run, startProblem, besideOutput } = await checkout.run({
    ...options,
    timeoutSeconds,
    command: `'${checkout.inside.tools.replaceAll("'", `'\\''`)}/reproducer'`,
    tools: { ...options.tools, reproducer: asExecutable(script) },
    cwd: 'root',
    beside: 'app',
    read: async (finished, stdout) => (result = await judge(finished, stdout)).reading,
  });
  if (startProblem) return { reading: 'broken', problem: startProblem, runs: [run], besideOutput };
  const limit = run.timedOut
    ? ` That is ${Math.ceil(timeoutSeconds)} s here; a project's settings can allow more.`
    : '';
  return {
    reading: result.reading,
    problem: result.reading === 'broken' ? result.reason + limit : null,
    runs: [run],
    besideOutput,
  };
}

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
  bug: Reproducer & Identified,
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
export async function observeChecks(
  workspace: Workspace,
  checkout: Checkout,
  bug: Reproducer & Identified,
  options: RunOptions,
) {
  const testFiles = testFilesOf(bug, await workspace.repository.listFiles(checkout.commit));
  const tracer = await traceChecks(workspace, checkout, testFiles, options);
  const seen = await runReproducer(workspace, checkout, bug, { ...options, ...tracer.additions });
  return { ...seen, checks: await tracer.results() };
}

/** Holds it against passing runs if the reproducer no longer reaches the check that the bug fails. */
async function withChecksReached(
  workspace: Workspace,
  checkout: Checkout,
  bug: Reproducer & Identified,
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
  bug: Reproducer & Identified & Frequency,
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
