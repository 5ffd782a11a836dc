import type { Reading } from '@/lib/domain/vocabulary';
import type { Frequency } from '@/lib/domain/investigation/reproduction';
import type { Attempted } from '@/runner/job/attempted';
import type { JobContext } from '@/runner/workspace/job-context';
import { observeBug } from '@/runner/engine/bug/observe-bug';
import type { Reproducer } from '@/runner/engine/bug/run-reproducer';
import type { Checkout, Workspace } from '@/runner/workspace/types';
import { memoize } from '@/runner/job/memoize';
import { filesOf, sourcesAt, type Edit, type Sources } from '@/runner/syntax/edit';
import type { TrialResult } from '@/runner/ecosystems/kit/repair/host-protocol';
import { compiledTrials, compilerOf, compilesItself } from './compiled';
import { allFinished, withCheckoutPool } from './checkout-pool';
import { limitProcessor } from './processor-time';
import type { Program } from '@/runner/ecosystems/kit/repair/interpreter';
import { programOf, type StructuredScript } from '@/runner/reproducers/structure';
import { envFor } from './run-env';
import { runHost } from './run-host';
import { openTestbed, withSourceTestbed, type SourceTestbed, type Testbed, type TestbedMeans } from './testbed';
import { priceOf, priceOfCompiling } from './work';

export interface TrialsRequest {
  commit: string;
  reproducer: Reproducer & StructuredScript & Frequency;
  /** A backstop: nothing runs after this time, in milliseconds since the epoch. */
  deadline: number;
  /** Checkouts to use, if fewer than the workspace allows. */
  checkouts?: number;
}

type Candidate = readonly Edit[];

export interface Screening {
  reading: Reading;
  /** What it printed or threw: alike for candidates that fail alike, but not a run's whole output. */
  output: string;
  /** It had to be stopped. */
  endless: boolean;
  /** The compiler refused it, so that it says nothing about the bug. */
  uncompiled?: true;
}

/** Tries edits to one commit, quietly and as quickly as the project allows. Null means that time or work ran out. */
export interface TrialRunner {
  readonly sources: Sources;
  /** The work of one trial in a host that is already running. */
  readonly trialPrice: number;
  /** The work of screening a candidate, or of running that many programs on it. */
  priceOf(candidate: Candidate, programs?: number): Promise<number>;
  /** Whether these edits can be tried without a process or a build of their own. */
  isQuick(candidate: Candidate): boolean;
  /** A first look at what the reproducer says of each candidate. Only a real run backs a verdict. */
  screen(candidates: readonly Candidate[]): Promise<(Screening | null)[]>;
  /** Each program's result on each candidate. All are null unless the reproducer is one that a host can run. */
  run(candidates: readonly Candidate[], programs: Program[], observe: boolean): Promise<(TrialResult | null)[][]>;
  /** Lends a checkout that holds the edits, built or run from source. Null if they do not build. */
  withEdits<T>(candidate: Candidate, work: (checkout: Checkout) => Promise<T>): Promise<T | null>;
}

/** More checkouts than this take longer to set up than they save. */
const MAX_CHECKOUTS = 4;
/** Trials for one host: enough to hide its start, few enough that what they leak stays small. */
const TRIALS_A_HOST = { min: 80, max: 1500 };
/** The app and the services start anew for each real run, and their processor time is not known. */
const START_PRICE = 1200;

function screeningOf({ exitCode, shown, threw }: TrialResult): Screening {
  const reading = exitCode === 0 ? 'absent' : exitCode === 1 ? 'present' : 'broken';
  return { reading, output: [shown, threw].filter(Boolean).join('\n'), endless: exitCode === null };
}

/** Splits items into groups in turn, since neighbours tend to cost alike. */
const roundRobin = <T>(items: readonly T[], groups: number) =>
  Array.from({ length: Math.min(groups, items.length) }, (_, group) => items.filter((_, at) => at % groups === group));

const isSteady = ({ config }: Workspace, { failures, total }: Frequency) => failures === total && !config.app;

export function withTrials<T>(
  { workspace }: JobContext,
  { commit, reproducer, deadline, checkouts = MAX_CHECKOUTS }: TrialsRequest,
  work: (trials: TrialRunner) => Promise<T>,
): Promise<Attempted<T>> {
  const sources = sourcesAt(workspace.repository, commit);
  const program = programOf(reproducer);
  const { config } = workspace;
  const run = (checkout: Checkout, seconds: number) =>
    observeBug(workspace, checkout, reproducer, {
      label: 'Reproducer with an edit',
      quiet: true,
      env: envFor('noCaches'),
      timeoutSeconds: Math.max(0.1, Math.min(seconds, config.timeouts.reproducer, (deadline - Date.now()) / 1000)),
    });
  const means = { workspace, commit, sources, host: program && { workspace, sources, program }, deadline, run };

  // A compiler keeps two cores busy, and starts from nothing in each further checkout.
  const compiles = compilesItself(reproducer.script);
  const room = compiles ? Math.ceil(workspace.parallelism / 2) : workspace.parallelism;

  return withCheckoutPool(workspace, { commit, count: Math.min(checkouts, room) }, async (pool) => {
    const built = await openTestbed(means, pool);
    const lend = (source: SourceTestbed | null) => work(trialRunner(means, reproducer, built, source));
    const buildsEachEdit = config.build && !compiles && !built.memory.builds;
    const isComparable = isSteady(workspace, reproducer) && built.control.reading !== 'broken';
    return buildsEachEdit && isComparable ? withSourceTestbed(means, built, lend) : lend(null);
  });
}

function trialRunner(
  { workspace, sources, host, deadline, run: runForReal }: TestbedMeans,
  reproducer: TrialsRequest['reproducer'],
  built: Testbed,
  source: SourceTestbed | null,
): TrialRunner {
  const { app, services } = workspace.config;
  /** Where programs run, with edits or without, so that their results can be compared. */
  const hosting = source?.calibration.hosted && source.memory.builds ? source : built;
  const { calibration, memory } = hosting;
  const isQuick = (candidate: Candidate) =>
    isSteady(workspace, reproducer) && calibration.hosted && candidate.every(({ file }) => memory.holds(file));
  const testbedOf = async (candidate: Candidate) =>
    isQuick(candidate) ? hosting : source && (await source.notices(candidate)) ? source : built;

  const withEditsIn = <T>({ pool, writer }: Testbed, candidate: Candidate, use: (checkout: Checkout) => Promise<T>) =>
    pool.use(async (checkout) => {
      if (Date.now() >= deadline) return null;
      await writer.write(checkout, candidate);
      return (await writer.build(checkout, deadline)) ? use(checkout) : null;
    });

  const compiled = compiledTrials({ ...built, script: reproducer.script, deadline, run: runForReal });
  const trialPrice = priceOf('trial', calibration.programMs);
  const startPrice = app || services.length > 0 ? START_PRICE : 0;
  const priceOfBuild = memoize(
    (candidate: Candidate) => built.pool.use((checkout) => built.writer.priceOfBuild(checkout, candidate, deadline)),
    () => 'once',
  );
  const priceOfCandidate: TrialRunner['priceOf'] = async (candidate, programs) => {
    if (programs === 0) return 0;
    if (isQuick(candidate)) {
      const texts = await Promise.all(filesOf(candidate).map(sources));
      return priceOfCompiling(texts) + trialPrice * (programs ?? 1);
    }
    // An intermittent bug takes several runs to show that an edit is no fix.
    const runs = programs ? 1 : Math.ceil(reproducer.total / Math.max(1, reproducer.failures));
    if (compiled.handles(candidate)) return runs * ((await compiled.priceOf(candidate)) + startPrice);
    const testbed = programs && hosting === built ? built : await testbedOf(candidate);
    const buildPrice = testbed === built ? await priceOfBuild(candidate) : 0;
    return buildPrice + runs * (testbed.runPrice + startPrice) + trialPrice * (programs ?? 0);
  };

  const observeOnDisk = async (candidate: Candidate) => {
    const testbed = await testbedOf(candidate);
    const { processorSeconds, timeoutSeconds } = testbed.limits;
    return withEditsIn(testbed, candidate, (checkout) =>
      runForReal(limitProcessor(checkout, processorSeconds), timeoutSeconds),
    );
  };
  const screenOnDisk = async (candidate: Candidate): Promise<Screening | null> => {
    const seen = await (compiled.handles(candidate) ? compiled.observe(candidate) : observeOnDisk(candidate));
    const reading = seen?.reading ?? 'broken';
    if (reading === 'broken' && Date.now() >= deadline) return null;
    if (!seen) return { reading, output: '', endless: false, ...(compilerOf(candidate) && { uncompiled: true }) };
    const run = seen.runs.at(-1);
    // A shell gives 128 and the signal's number for a program that was killed.
    return { reading, output: run?.output ?? '', endless: run !== undefined && (run.exitCode ?? Infinity) > 128 };
  };

  const run: TrialRunner['run'] = async (candidates, programs, observe) => {
    const table = candidates.map(() => programs.map((): TrialResult | null => null));
    if (!host || !calibration.hosted || programs.length === 0) return table;
    // Edits that are not in memory are on disk, and the host then makes none.
    const fill = async (group: { edits: Candidate; row: number }[], onDisk?: Candidate) => {
      const variants = await Promise.all(group.map(({ edits }) => memory.translate(onDisk ? [] : edits)));
      const request = { variants, programs, observe, deadline, trialMs: calibration.trialMs };
      const testbed = onDisk && hosting !== built ? await testbedOf(onDisk) : hosting;
      const results = (await withEditsIn(testbed, onDisk ?? [], (checkout) => runHost(host, checkout, request))) ?? [];
      group.forEach(({ row }, at) => {
        table[row] = programs.map((_, column) => results[at * programs.length + column] ?? null);
      });
    };
    const numbered = candidates.map((edits, row) => ({ edits, row }));
    const quick = numbered.filter(({ edits }) => isQuick(edits));
    const total = quick.length * programs.length;
    const { count } = hosting.pool;
    const hosts = total < TRIALS_A_HOST.min ? 1 : count * Math.ceil(total / TRIALS_A_HOST.max / count);
    await allFinished([
      ...roundRobin(quick, hosts).map((group) => fill(group)),
      ...numbered.filter(({ edits }) => !isQuick(edits)).map((slow) => fill([slow], slow.edits)),
    ]);
    return table;
  };

  const screen: TrialRunner['screen'] = async (candidates) => {
    const quick = candidates.filter(isQuick);
    const rows = host ? await run(quick, [{ source: host.program.source, file: null }], false) : [];
    const results = new Map(quick.map((candidate, row) => [candidate, rows[row]?.[0]]));
    return allFinished(
      candidates.map(async (candidate) => {
        if (!results.has(candidate)) return screenOnDisk(candidate);
        const result = results.get(candidate);
        return result ? screeningOf(result) : null;
      }),
    );
  };

  const withEdits: TrialRunner['withEdits'] = async (candidate, use) =>
    withEditsIn(await testbedOf(candidate), candidate, use);
  return { sources, trialPrice, priceOf: priceOfCandidate, isQuick, screen, run, withEdits };
}
