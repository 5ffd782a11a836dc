import type { TrialRunner } from '@/runner/engine/trials/trial-runner';
import { applyEdits, inOrder, narrow, type Edit } from '@/runner/syntax/edit';
import { linesOf, type UndoUnit } from '@/runner/engine/undo/units';
import { sizeOf, type Candidate } from '../candidate';
import type { Places } from '../places';
import { byLines, byTokens, editOfUnit } from './parts';

/** The culprit's hunks as edits of today's code. */
export interface Hunks {
  /** Those that the reproducer runs, those in the files that it runs, and all of them. */
  sets: Edit[][];
  singles: Edit[];
}

export async function hunksOf(trials: TrialRunner, units: readonly UndoUnit[], places: Places): Promise<Hunks> {
  const hunks = await Promise.all(
    units.map(async (unit) => ({ unit, edit: editOfUnit(unit, await trials.sources(unit.file)) })),
  );
  const inRunFiles = hunks.filter(({ unit }) => places.has(unit.file));
  const run = inRunFiles.filter(({ unit }) => linesOf(unit).some(({ file, line }) => places.get(file)?.has(line)));
  const sets = [run, inRunFiles, hunks.filter(({ unit }) => !unit.movedOn), hunks].map((set) =>
    set.map(({ edit }) => edit),
  );
  return {
    sets: [...new Map(sets.filter((set) => set.length > 0).map((set) => [JSON.stringify(set), set])).values()],
    singles: (inRunFiles.length > 0 ? inRunFiles : hunks).map(({ edit }) => edit),
  };
}

/** The line that one small edit changes, as it is and as it becomes. */
function lineChangedBy(edits: Edit[], source: string) {
  const [first, last] = [edits[0], edits.at(-1)];
  if (!first || !last) return null;
  const start = source.lastIndexOf('\n', first.start - 1) + 1;
  const before = source.slice(start).split('\n', 1)[0] ?? '';
  if (last.end > start + before.length || edits.some(({ file, text }) => file !== first.file || text.includes('\n')))
    return null;
  const after = applyEdits(
    before,
    edits.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start })),
  );
  return { before: before.trim(), after: after.trim() };
}

export async function undoCandidate(trials: TrialRunner, wide: Edit[], likelihood: number): Promise<Candidate[]> {
  const narrowed = await Promise.all(wide.map(async (edit) => narrow(await trials.sources(edit.file), edit)));
  const edits = inOrder(narrowed.filter(({ start, end, text }) => text || start < end));
  const [first] = edits;
  if (!first) return [];
  const source = await trials.sources(first.file);
  const line = source.slice(0, first.start).split('\n').length;
  // The more is undone, the likelier it is that something goes which the culprit meant to do.
  const prior = likelihood / Math.sqrt(await sizeOf(edits, trials.sources));
  const shown = lineChangedBy(edits, source) ?? { before: '', after: '' };
  return [{ edits, origin: 'undo', file: first.file, line, ...shown, prior, weight: prior }];
}

export const splitAll = async (trials: TrialRunner, edits: Edit[], by: typeof byLines) =>
  (await Promise.all(edits.map(async (edit) => by(edit, await trials.sources(edit.file))))).flat();

/** Each hunk, line and expression alone, and each two or three that are neighbours. These need no larger undo to pass. */
export async function partialUndos(trials: TrialRunner, { singles }: Hunks): Promise<Candidate[]> {
  // Taking one line out of new code is no undo of anything, and the templates try that anyway.
  const replaced = singles.filter(({ start, end, text }) => text.trim() !== '' && start < end);
  const levels = [
    [singles, 0.9],
    [await splitAll(trials, replaced, byLines), 0.6],
    [await splitAll(trials, replaced, byTokens), 0.6],
  ] as const;
  const candidates: Candidate[] = [];
  for (const [parts, prior] of levels) {
    for (const length of [1, 2, 3]) {
      for (let at = 0; at + length <= Math.min(parts.length, 600); at++) {
        candidates.push(...(await undoCandidate(trials, parts.slice(at, at + length), prior / length)));
      }
    }
  }
  return candidates;
}
