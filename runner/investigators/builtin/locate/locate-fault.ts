import type { Location, Suspect } from '@/lib/contracts/evidence';
import type { Frequency } from '@/lib/domain/reproduction';
import type { JobContext } from '../../../job/context';
import type { Reproducer } from '../../../reproducer/run-reproducer';
import { nearbyInputs } from '../variation/inputs';
import { candidateLines } from './candidates';
import { placeOf } from './code-lines';
import { tracingIn } from './cover';
import { hitsIn } from './executions';
import type { LocateLanguages } from './language';
import { tryMutants, type MutationLanguages } from './mutants';
import { observeRuns } from './observe-runs';
import { bestSpots, rankLines, type Ranked } from './rank';
import { frameSignal } from './signals/frames';
import { historySignal, type History } from './signals/history';
import { cureSignal, influenceSignal } from './signals/mutation';
import { spectrumSignal } from './signals/spectrum';
import { wordSignal } from './signals/words';
import { sourcesOfBase, type Sources } from './sources';

export interface LocateRequest extends History {
  reproducer: Reproducer & Frequency;
  title: string;
  /** The most time spent on running mutants. */
  mutationSeconds?: number;
}

export interface Located {
  /** Best first. */
  suspects: Suspect[];
  /** The files of the passing tests that execute a line. */
  coveringTests(at: Location): string[];
}

const SUSPECTS = 10;
const NEARBY_INPUTS = 24;
const MUTATION_SECONDS = 10;
const EXCERPT = { radius: 4, width: 240 };

async function suspectOf({ line: { file, line }, reasons }: Ranked, sources: Sources): Promise<Suspect> {
  const source = await sources.read(file);
  const firstLine = Math.max(1, line - EXCERPT.radius);
  const length = Math.min(source?.lineCount ?? 0, line + EXCERPT.radius) - firstLine + 1;
  const texts = Array.from({ length }, (_, index) => source?.line(firstLine + index) ?? '');
  const code = texts
    .map((text) => (text.length > EXCERPT.width ? `${text.slice(0, EXCERPT.width)}…` : text))
    .join('\n');
  return {
    file,
    line,
    reasons: reasons.length > 0 ? reasons : ['The failing run executes this code.'],
    excerpt: { firstLine, code },
  };
}

/** Ranks the lines of the base commit by how likely each is to hold the fault. All its runs are quiet. */
export async function locateFault(
  context: JobContext,
  request: LocateRequest,
  languages: LocateLanguages & MutationLanguages,
): Promise<Located> {
  const { workspace } = context;
  const { reproducer, title, culpritLines = [], mutationSeconds = MUTATION_SECONDS } = request;
  const nearby = nearbyInputs(reproducer.script, languages, NEARBY_INPUTS).map(({ script }) => script);
  const began = Date.now();
  const observed = await workspace.withCheckout({ commit: workspace.base, quiet: true }, async (checkout) => ({
    checkoutMs: Date.now() - began,
    runs: await observeRuns(await tracingIn(context, checkout, languages), reproducer, nearby),
  }));
  if (!observed.ok) return { suspects: [], coveringTests: () => [] };
  const { runs, checkoutMs } = observed.value;

  const sources = await sourcesOfBase(context);
  const lines = await candidateLines(workspace, sources, {
    executed: runs.executed,
    frames: runs.stacks.flat(),
    culpritLines,
    title,
  });
  const signals = [
    spectrumSignal(lines, runs),
    frameSignal(lines, runs.stacks),
    historySignal(lines, request),
    wordSignal(lines, { title, text: reproducer.reportText }),
  ];
  const likeliest = rankLines(lines, signals).map(({ line }) => line);
  const budgetMs = mutationSeconds * 1000;
  // With an intermittent bug, any mutant can pass by luck.
  const mutants =
    reproducer.failures === reproducer.total && budgetMs > 0
      ? await tryMutants(context, { reproducer, lines: likeliest, sources, checkoutMs, budgetMs }, languages)
      : [];
  const ranked = rankLines(lines, [...signals, cureSignal(lines, mutants), influenceSignal(lines, mutants)]).filter(
    ({ line, reasons }) => reasons.length > 0 || runs.executed.has(line.file),
  );
  return {
    suspects: await Promise.all(bestSpots(ranked, SUSPECTS).map((suspect) => suspectOf(suspect, sources))),
    coveringTests(at) {
      const steps = lines.find((line) => placeOf(line) === placeOf(at))?.steps ?? [];
      const covering = runs.passing.filter((test) => steps.some((step) => hitsIn(test, at.file, step.at) > 0));
      return [...new Set(covering.flatMap(({ testFile }) => testFile ?? []))];
    },
  };
}
