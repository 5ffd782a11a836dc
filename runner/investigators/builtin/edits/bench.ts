import type { Reading } from '@/lib/domain/vocabulary';
import type { Frequency } from '@/lib/domain/reproduction';
import type { JobContext } from '@/runner/job/context';
import { observeBug, type Reproducer } from '@/runner/reproducer/run-reproducer';
import type { Attempted, Checkout } from '@/runner/workspace/types';
import { calibrate } from './calibrate';
import { sourcesAt, type Edit, type Sources } from './edit';
import type { TrialResult } from './host-protocol';
import { editsInMemory } from './in-memory';
import { allFinished, withLanes } from './lanes';
import { editWriter } from './on-disk';
import { findProgram, type Interpreter, type Program } from './program';
import { runHost } from './run-host';

export interface BenchRequest {
  commit: string;
  reproducer: Reproducer & Frequency;
  languages: readonly { repair: { interpreter: Interpreter } }[];
  /** Nothing runs after this time, in milliseconds since the epoch. */
  deadline: number;
  /** Checkouts to use, if fewer than the workspace allows. */
  lanes?: number;
}

type Candidate = readonly Edit[];

export interface Screening {
  reading: Reading;
  /** What it printed or threw: alike for candidates that fail alike, but not a run's whole output. */
  output: string;
}

/** Tries edits to one commit, quietly and as quickly as the project allows. Null always means that time ran out. */
export interface Bench {
  readonly sources: Sources;
  /** How long the unedited reproducer takes in a host that is already running. */
  readonly programMs: number;
  /** Whether these edits can be tried without a process or a build of their own. */
  isQuick(candidate: Candidate): boolean;
  /** A first look at what the reproducer says of each candidate. Only a real run backs a verdict. */
  screen(candidates: readonly Candidate[]): Promise<(Screening | null)[]>;
  /** The same by real runs, with the edits on disk and built. */
  confirm(candidate: Candidate): Promise<Screening | null>;
  /** Each program's result on each candidate. All are null unless the reproducer is one that a host can run. */
  run(candidates: readonly Candidate[], programs: Program[], observe: boolean): Promise<(TrialResult | null)[][]>;
  /** Lends a checkout that holds the edits, built. Null if they do not build. */
  withEdits<T>(candidate: Candidate, work: (checkout: Checkout) => Promise<T>): Promise<T | null>;
}

/** More checkouts than this take longer to set up than they save. */
const MOST_LANES = 4;
/** Trials for one host: enough to hide its start, few enough that what they leak stays small. */
const TRIALS_A_HOST = { least: 80, most: 1500 };
/** Python's byte code is keyed by size and second, so it would hide a quick edit of the same length. */
const NO_STALE_CACHES = { PYTHONDONTWRITEBYTECODE: '1' };

function screeningOf({ exitCode, shown, threw }: TrialResult): Screening {
  const reading = exitCode === 0 ? 'absent' : exitCode === 1 ? 'present' : 'broken';
  return { reading, output: [shown, threw].filter(Boolean).join('\n') };
}

/** Deals items out like cards, since neighbours tend to cost alike. */
const deal = <T>(items: readonly T[], hands: number) =>
  Array.from({ length: Math.min(hands, items.length) }, (_, hand) => items.filter((_, at) => at % hands === hand));

export function withBench<T>(
  { workspace }: JobContext,
  { commit, reproducer, languages, deadline, lanes: wanted = MOST_LANES }: BenchRequest,
  work: (bench: Bench) => Promise<T>,
): Promise<Attempted<T>> {
  const sources = sourcesAt(workspace.repository, commit);
  const write = editWriter(workspace, sources);
  const program = findProgram(
    reproducer.script,
    languages.map(({ repair }) => repair),
  );
  const host = program && { workspace, sources, program };

  return withLanes(workspace, { commit, count: Math.min(wanted, workspace.parallelism) }, async (lanes) => {
    const withEdits: Bench['withEdits'] = (candidate, use) =>
      lanes.use(async (checkout) =>
        Date.now() < deadline && (await write(checkout, candidate, deadline)) ? use(checkout) : null,
      );
    const runForReal = (checkout: Checkout, seconds: number) =>
      observeBug(workspace, checkout, reproducer, {
        label: 'Reproducer with an edit',
        quiet: true,
        env: NO_STALE_CACHES,
        timeoutSeconds: Math.max(0.1, Math.min(seconds, (deadline - Date.now()) / 1000)),
      });
    const { pace, memory } = await lanes.use(async (checkout) => {
      const control = await runForReal(checkout, workspace.config.timeouts.reproducer);
      const pace = await calibrate(host, checkout, control, deadline);
      return { pace, memory: await editsInMemory(host, checkout, pace, deadline) };
    });

    const steady = reproducer.failures === reproducer.total && !workspace.config.app;
    const isQuick = (candidate: Candidate) =>
      steady && pace.hosted && candidate.every(({ file }) => memory.holds(file));

    const confirm: Bench['confirm'] = async (candidate) => {
      const seen = await withEdits(candidate, (checkout) => runForReal(checkout, pace.runSeconds));
      const reading = seen?.reading ?? 'broken';
      if (reading === 'broken' && Date.now() >= deadline) return null;
      return { reading, output: seen?.runs.at(-1)?.output ?? '' };
    };

    const run: Bench['run'] = async (candidates, programs, observe) => {
      const table = candidates.map(() => programs.map((): TrialResult | null => null));
      if (!host || !pace.hosted || programs.length === 0) return table;
      const fill = async (rows: number[], onDisk: Candidate, inMemory: Candidate[]) => {
        const variants = await Promise.all(inMemory.map(memory.translate));
        const request = { variants, programs, observe, deadline, trialMs: pace.trialMs };
        const results = (await withEdits(onDisk, (checkout) => runHost(host, checkout, request))) ?? [];
        rows.forEach((row, at) => {
          table[row] = programs.map((_, column) => results[at * programs.length + column] ?? null);
        });
      };
      const numbered = candidates.map((edits, row) => ({ edits, row }));
      const quick = numbered.filter(({ edits }) => isQuick(edits));
      const trials = quick.length * programs.length;
      const hosts =
        trials < TRIALS_A_HOST.least ? 1 : lanes.count * Math.ceil(trials / TRIALS_A_HOST.most / lanes.count);
      await allFinished([
        ...deal(quick, hosts).map((hand) =>
          fill(
            hand.map(({ row }) => row),
            [],
            hand.map(({ edits }) => edits),
          ),
        ),
        ...numbered.filter(({ edits }) => !isQuick(edits)).map(({ edits, row }) => fill([row], edits, [[]])),
      ]);
      return table;
    };

    const screen: Bench['screen'] = async (candidates) => {
      const quick = candidates.filter(isQuick);
      const rows = program ? await run(quick, [{ source: program.source, file: null }], false) : [];
      const results = new Map(quick.map((candidate, row) => [candidate, rows[row]?.[0]]));
      return allFinished(
        candidates.map(async (candidate) => {
          if (!results.has(candidate)) return confirm(candidate);
          const result = results.get(candidate);
          return result ? screeningOf(result) : null;
        }),
      );
    };

    return work({ sources, programMs: pace.programMs, isQuick, screen, confirm, run, withEdits });
  });
}
