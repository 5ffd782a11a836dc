import type { Location, Suspect } from '@/lib/contracts/evidence';
import type { Frequency } from '@/lib/domain/reproduction';
import type { JobContext } from '../../../job/context';
import type { Reproducer } from '../../../reproducer/run-reproducer';
import { candidateLines } from './candidates';
import { placeOf } from './code-lines';
import { tracingIn } from './cover';
import { sumTraces } from './coverage';
import { hitsIn } from './executions';
import type { LocateLanguages } from './language';
import { observeFailure, observeTests } from './observe-runs';
import { rankLines, type Ranked } from './rank';
import { frameSignal } from './signals/frames';
import { changeSignal } from './signals/history';
import { spectrumSignal } from './signals/spectrum';
import { wordSignal } from './signals/words';
import { sourcesOfBase, type Sources } from './sources';

export interface LocateRequest {
  reproducer: Reproducer & Frequency;
  title: string;
  /** Today's lines of what the culprit commit changed. */
  culpritLines?: readonly Location[];
  /** Those of them that the smallest undo takes back. */
  undoLines?: readonly Location[];
}

export interface Located {
  /** Best first. */
  suspects: Suspect[];
  /** The files of the passing tests that execute a line. */
  coveringTests(at: Location): string[];
}

const SUSPECTS = 10;
const EXCERPT = { radius: 4, width: 240 };

async function suspectOf({ line: { file, line }, reasons }: Ranked, sources: Sources): Promise<Suspect> {
  const source = await sources.read(file);
  const firstLine = Math.max(1, line - EXCERPT.radius);
  const length = Math.min(source?.lineCount ?? 0, line + EXCERPT.radius) - firstLine + 1;
  const texts = Array.from({ length }, (_, index) => source?.line(firstLine + index) ?? '');
  const code = texts
    .map((text) => (text.length > EXCERPT.width ? `${text.slice(0, EXCERPT.width)}…` : text))
    .join('\n');
  return { file, line, reasons, excerpt: { firstLine, code } };
}

/** Ranks the lines of the base commit by how likely each is to hold the fault. All its runs are quiet. */
export async function locateFault(
  context: JobContext,
  request: LocateRequest,
  languages: LocateLanguages,
): Promise<Located> {
  const { workspace } = context;
  const { reproducer, title, culpritLines = [], undoLines = [] } = request;
  const observed = await workspace.withCheckout({ commit: workspace.base, quiet: true }, async (checkout) => {
    const tracing = await tracingIn(context, checkout, languages);
    const failure = await observeFailure(tracing, reproducer);
    const executed = sumTraces(failure.execution.parts.map((part) => ({ executed: part })));
    return { failure, executed, tests: executed.size > 0 ? await observeTests(tracing) : [] };
  });
  if (!observed.ok) return { suspects: [], coveringTests: () => [] };
  const { failure, executed, tests } = observed.value;

  const sources = await sourcesOfBase(context);
  const lines = await candidateLines(workspace, sources, {
    executed,
    frames: failure.stacks.flat(),
    culpritLines,
    title,
  });
  const signals = [
    spectrumSignal(
      lines,
      { failing: [failure.execution], passing: tests },
      (passes) => `The failing run executes it; ${passes} of ${tests.length} passing tests do.`,
    ),
    frameSignal(lines, failure.stacks),
    wordSignal(lines, { title, text: reproducer.reportText }),
    changeSignal(lines, culpritLines, 'The commit that brought the bug changed {}.'),
    changeSignal(lines, undoLines, 'Undoing that commit’s change to {} makes the bug go away.'),
  ];
  const ranked = rankLines(lines, signals, SUSPECTS);
  return {
    suspects: await Promise.all(ranked.map((suspect) => suspectOf(suspect, sources))),
    coveringTests(at) {
      const steps = lines.find((line) => placeOf(line) === placeOf(at))?.steps ?? [];
      const covering = tests.filter((test) => steps.some((step) => hitsIn(test, at.file, step.at) > 0));
      return [...new Set(covering.flatMap(({ testFile }) => testFile ?? []))];
    },
  };
}
