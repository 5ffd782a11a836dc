import type { Location, Suspect } from '@/lib/contracts/evidence';
import type { Frequency } from '@/lib/domain/investigation/reproduction';
import type { JobContext } from '@/runner/workspace/job-context';
import { filesOf } from '@/runner/syntax/edit';
import type { Reproducer } from '../bug/run-reproducer';
import { helpersAmong } from '../loading/helpers';
import { nearbyInputs } from '../variation/inputs';
import { candidateLines } from './candidates';
import { placeOf, type CodeLine } from './code-lines';
import { tracingIn } from './cover';
import { hitsIn } from './executions';
import { tryMutants, type Mutant } from './mutants';
import { observeRuns, type Runs } from './observe-runs';
import { rankLines } from './rank';
import { frameSignal } from './signals/frames';
import { historySignal, type History } from './signals/history';
import { linkSignal } from './signals/links';
import { cureSignal, influenceSignal } from './signals/mutation';
import type { Signal } from './signals/signal';
import { spectrumSignal } from './signals/spectrum';
import { wordSignal } from './signals/words';
import { sourcesOfBase } from './sources';
import { bestSuspects } from './suspect';
import type { TrialBudget } from './trial-budget';

export interface LocateRequest extends History {
  reproducer: Reproducer & Frequency;
  title: string;
  /** The text of the team's notes and logs. */
  clues?: string;
  /** Without it, no mutants are run. */
  budget?: TrialBudget;
  /** What has been traced already. */
  runs?: Runs;
  /** For a ranking that is made before better evidence is in. */
  hunch?(lines: readonly CodeLine[]): Signal;
}

export interface Located {
  /** Best first. */
  suspects: Suspect[];
  /** Small changes that turned the reproducer green. */
  cures: Mutant[];
  /** The files of the passing tests that execute a line. */
  coveringTests(at: Location): string[];
}

const NEARBY_INPUTS = 24;

/** The traced runs that a ranking rests on. Null if the base commit cannot be made ready. */
export async function traceBase(
  context: JobContext,
  { reproducer, clues }: LocateRequest,
  beforeSuite?: (runs: Runs) => Promise<void>,
): Promise<Runs | null> {
  const { workspace } = context;
  const nearby = nearbyInputs(reproducer, NEARBY_INPUTS).map(({ script }) => script);
  const observed = await workspace.withCheckout({ commit: workspace.base, quiet: true }, async (checkout) =>
    observeRuns(await tracingIn(context, checkout), reproducer, nearby, clues, beforeSuite),
  );
  return observed.ok ? observed.value : null;
}

/** Ranks the lines of the base commit by how likely each is to hold the fault. All its runs are quiet. */
export async function locateFault(context: JobContext, request: LocateRequest): Promise<Located> {
  const { workspace } = context;
  const { reproducer, title, clues = '', culpritLines = [], budget } = request;
  const runs = request.runs ?? (await traceBase(context, request));
  if (!runs) return { suspects: [], cures: [], coveringTests: () => [] };

  const sources = await sourcesOfBase(context);
  const candidates = await candidateLines(workspace, sources, {
    executed: runs.executed,
    frames: runs.stacks.flat(),
    culpritLines,
    title,
  });
  // Changing a test's helper can make the test pass, but that finds no fault.
  const helpers = await helpersAmong(workspace, filesOf(candidates), reproducer);
  const own = candidates.filter(({ file }) => !helpers.has(file));
  const lines = own.length > 0 ? own : candidates;
  const text = `${reproducer.reportText}\n\n${clues}`;
  const signals = [
    spectrumSignal(lines, runs),
    frameSignal(lines, runs.stacks),
    historySignal(lines, request),
    request.hunch?.(lines) ?? [],
    wordSignal(lines, { title, text }),
    await linkSignal(lines, text, (version, file) => workspace.repository.readFile(version, file)),
  ];
  const likeliest = rankLines(lines, signals).map(({ line }) => line);
  // With an intermittent bug, any mutant can pass by luck.
  const mutants =
    reproducer.failures === reproducer.total && budget
      ? await tryMutants(context, { reproducer, lines: likeliest, sources, budget })
      : [];
  const ranked = rankLines(lines, [...signals, cureSignal(mutants), influenceSignal(mutants)]).filter(
    ({ line, reasons }) => reasons.length > 0 || runs.executed.has(line.file),
  );
  return {
    suspects: await bestSuspects(ranked, sources),
    cures: mutants.filter(({ cures }) => cures),
    coveringTests(at) {
      const steps = lines.find((line) => placeOf(line) === placeOf(at))?.steps ?? [];
      const covering = runs.passing.filter((test) => steps.some((step) => hitsIn(test, at.file, step.at) > 0));
      return [...new Set(covering.flatMap(({ testFile }) => testFile ?? []))];
    },
  };
}
