import type { Bench } from '../edits/bench';
import { narrow, type Edit } from '../edits/edit';
import { firstPassing, minimize, type Budget } from '../undo/minimize';
import { linesOf, type UndoUnit } from '../undo/units';
import { sizeOf, type Candidate } from './candidate';
import type { Places } from './places';
import { byLines, byTokens, editOfUnit } from './undo-parts';

export type Passes = (edits: Edit[]) => Promise<boolean>;

/** The culprit's hunks as edits of today's code. */
export interface Hunks {
  /** Those that the reproducer runs, those in the files that it runs, and all of them. */
  sets: Edit[][];
  singles: Edit[];
}

export async function hunksOf(bench: Bench, units: readonly UndoUnit[], places: Places): Promise<Hunks> {
  const hunks = await Promise.all(
    units.map(async (unit) => ({ unit, edit: editOfUnit(unit, await bench.sources(unit.file)) })),
  );
  const inRunFiles = hunks.filter(({ unit }) => places.has(unit.file));
  const run = inRunFiles.filter(({ unit }) => linesOf(unit).some(({ file, line }) => places.get(file)?.has(line)));
  const sets = [run, inRunFiles, hunks.filter(({ unit }) => !unit.movedOn), hunks].map((set) =>
    set.map(({ edit }) => edit),
  );
  return {
    sets: [...new Map(sets.filter((set) => set.length > 0).map((set) => [JSON.stringify(set), set])).values()],
    singles: [...new Set([...run, ...(places.size > 0 ? inRunFiles : hunks)])].map(({ edit }) => edit),
  };
}

export async function undoCandidate(bench: Bench, edits: Edit[], prior: number): Promise<Candidate[]> {
  const [first] = edits;
  if (!first) return [];
  const source = await bench.sources(first.file);
  const line = source.slice(0, first.start).split('\n').length;
  const lines = await sizeOf(edits, bench.sources);
  // The more is undone, the likelier it is that something goes which the culprit meant to do.
  const weight = prior / Math.sqrt(lines);
  const narrowed = await Promise.all(edits.map(async (edit) => narrow(await bench.sources(edit.file), edit)));
  return [{ edits: narrowed, origin: 'undo', file: first.file, line, before: '', after: '', prior: weight, weight }];
}

const splitAll = async (bench: Bench, edits: Edit[], by: typeof byLines) =>
  (await Promise.all(edits.map(async (edit) => by(edit, await bench.sources(edit.file))))).flat();

/** The fewest hunks whose undoing passes; then, where trying is cheap, the fewest of their lines and of their tokens. */
export async function smallestUndos(bench: Bench, hunks: Hunks, passes: Passes, budget: Budget): Promise<Candidate[]> {
  const start = await firstPassing(hunks.sets, passes, budget);
  if (!start) return [];
  const fewest = await minimize(start, passes, budget);
  const found = await undoCandidate(bench, fewest, 1);
  for (const [by, prior] of [
    [byLines, 0.7],
    [byTokens, 0.5],
  ] as const) {
    const parts = await splitAll(bench, fewest, by);
    if (parts.length <= fewest.length || parts.length > (bench.isQuick(parts) ? 40 : 8) || !(await passes(parts)))
      continue;
    const kept = await minimize(parts, passes, budget);
    if (kept.length < parts.length) found.push(...(await undoCandidate(bench, kept, prior)));
  }
  return found;
}

/** Each hunk, line and expression alone, and each two or three that are neighbours. These need no larger undo to pass. */
export async function partialUndos(bench: Bench, { singles }: Hunks): Promise<Candidate[]> {
  const levels = [
    [singles, 1],
    [await splitAll(bench, singles, byLines), 0.6],
    [await splitAll(bench, singles, byTokens), 0.45],
  ] as const;
  const candidates: Candidate[] = [];
  for (const [parts, prior] of levels) {
    for (const length of [1, 2, 3]) {
      for (let at = 0; at + length <= Math.min(parts.length, 600); at++) {
        candidates.push(...(await undoCandidate(bench, parts.slice(at, at + length), prior / length)));
      }
    }
  }
  return candidates;
}
