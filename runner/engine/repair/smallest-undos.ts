import type { Bench } from '../trials/bench';
import type { Edit } from '@/runner/syntax/edit';
import { areAlike } from '../undo/align';
import { firstPassing, minimize, type Budget } from '../undo/minimize';
import type { Sample } from '../variation/baseline';
import { isAlike, observe, observeEach } from '../variation/observe';
import type { Candidate } from './candidate';
import { together } from './together';
import { splitAll, undoCandidate, type Hunks } from './undo-candidates';
import { byExpressions, byLines, changesValue, differenceIn } from './undo-parts';

type Passes = (edits: Edit[]) => Promise<boolean>;

/** Subsets tried at once where a trial costs next to nothing, and the most that one round of minimising tries. */
const QUICK = { parallelism: 32, tries: 400 };
const SLOW_TRIES = 24;
const WITNESSES = 16;
/** Of two undos that behave alike, the one that takes back less must come first. */
const WIDER = 0.9;

/** The fewest hunks whose undoing passes; then the fewest of their lines, and of their tokens. The smallest is first. */
async function shrink(bench: Bench, start: Edit[], passes: Passes, slow: Budget): Promise<Edit[][]> {
  const budget = { ...slow, ...(bench.isQuick(start) ? QUICK : { tries: SLOW_TRIES }) };
  let fewest = await minimize(start, passes, budget);
  const found = [fewest];
  for (const by of [byLines, inTokens]) {
    const parts = await splitAll(bench, fewest, by);
    // Tokens leave out changes of margin, which some languages need.
    if (parts.length <= fewest.length || !(await passes(parts))) continue;
    fewest = await minimize(parts, passes, budget);
    if (fewest.length < parts.length) found.unshift(fewest);
  }
  return found;
}

/** A statement that the culprit added, removed or wrote anew is taken back whole or not at all. */
const inTokens = (edit: Edit, source: string) =>
  edit.text.trim() && areAlike(source.slice(edit.start, edit.end), edit.text) ? byExpressions(edit, source) : [edit];

export const touches = (a: Edit, b: Edit) => a.file === b.file && a.start < b.end && b.start < a.end;

/**
 * What else the culprit changed, that the bug does not need and that reads as meant: logic that it added, and texts and
 * numbers that it altered. The same change as the bug's, made a second time, is not among them.
 */
async function deliberateChanges(bench: Bench, hunks: Edit[], needed: Edit[]): Promise<Edit[]> {
  const wording = async ({ file, start, end, text }: Edit) =>
    `${(await bench.sources(file)).slice(start, end).trim()}\n${text.trim()}`;
  const faults = new Set(await Promise.all((await splitAll(bench, needed, inTokens)).map(wording)));
  const deliberate: Edit[] = [];
  for (const line of await splitAll(bench, hunks, byLines)) {
    const source = await bench.sources(line.file);
    const parts = inTokens(line, source);
    // In a line that was written anew, a single token is no change of its own.
    if (!parts.every((part) => !part.text || differenceIn(part, source) === 'slip')) continue;
    for (const part of parts) {
      const isFault = needed.some((edit) => touches(edit, part)) || faults.has(await wording(part));
      if (!isFault && (changesValue(part, source) || differenceIn(part, source) === 'addition')) deliberate.push(part);
    }
  }
  return deliberate;
}

export const sparing = (deliberate: readonly Edit[]) => (edits: readonly Edit[]) =>
  !edits.some((edit) => deliberate.some((part) => touches(edit, part)));

/** Inputs near the report that a large undo gets right and a small one does not. */
async function witnessesAgainst(
  bench: Bench,
  small: Edit[],
  large: Edit[],
  samples: readonly Sample[],
): Promise<Sample[]> {
  const near = samples.filter(({ set, lastGood }) => set === 'nearReport' && lastGood?.threw === null);
  const [bySmall, byLarge] = await Promise.all(
    [small, large].map((edits) =>
      observe(
        bench,
        near.map(({ input }) => input),
        edits,
      ),
    ),
  );
  const restores = ({ lastGood }: Sample, seen?: Sample['lastGood']) => !!lastGood && !!seen && isAlike(lastGood, seen);
  return near
    .filter((sample, at) => restores(sample, byLarge?.[at]) && !restores(sample, bySmall?.[at]))
    .slice(0, WITNESSES);
}

export interface SmallestUndos {
  /** The smallest first. */
  undos: Candidate[];
  /** Edits that would take back the culprit's other changes, which no undo is to make. */
  deliberate: Edit[];
}

/**
 * The smallest undos that turn the reproducer green. Such an undo often cures that one input only, so where inputs
 * near it are still wrong, the smallest undos that cure those too are given as well.
 */
export async function smallestUndos(
  bench: Bench,
  hunks: Hunks,
  samples: readonly Sample[],
  budget: Budget,
): Promise<SmallestUndos> {
  const screen = together((subsets: Edit[][]) => bench.screen(subsets));
  const isGreen: Passes = async (edits) => (await screen(edits))?.reading === 'absent';
  const start = await firstPassing(hunks.sets, isGreen, budget);
  if (!start) return { undos: [], deliberate: [] };
  const [smallest = start, ...wider] = await shrink(bench, start, isGreen, budget);
  const deliberate = await deliberateChanges(bench, hunks.singles, smallest);
  const spares = sparing(deliberate);
  const undos = await undoCandidate(bench, smallest, 1);
  // Only varied inputs could show that a wider undo is the better one.
  if (samples.length === 0) return { undos, deliberate };
  for (const edits of wider.filter(spares)) undos.push(...(await undoCandidate(bench, edits, WIDER)));
  if (!bench.isQuick(start)) return { undos, deliberate };

  const parts = await splitAll(bench, await splitAll(bench, start, byLines), inTokens);
  const spared = parts.filter((part) => spares([part]));
  const large = !spares(start) && (await isGreen(spared)) ? spared : start;
  const witnesses = await witnessesAgainst(bench, smallest, large, samples);
  if (witnesses.length === 0) return { undos, deliberate };
  const watch = together((subsets: Edit[][]) =>
    observeEach(
      bench,
      witnesses.map(({ input }) => input),
      subsets,
    ),
  );
  const curesAll: Passes = async (edits) => {
    const seen = (await isGreen(edits)) ? await watch(edits) : [];
    return witnesses.every(({ lastGood }, at) => seen?.[at]?.text === lastGood?.text);
  };
  for (const [at, edits] of (await shrink(bench, large, curesAll, budget)).entries())
    undos.push(...(await undoCandidate(bench, edits, at === 0 ? 1 : WIDER)));
  return { undos, deliberate };
}
