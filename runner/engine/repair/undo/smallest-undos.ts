import type { TrialRunner } from '@/runner/engine/trials/trial-runner';
import type { Edit } from '@/runner/syntax/edit';
import { areAlike } from '@/runner/engine/undo/align';
import { firstPassing, minimize, type Budget } from '@/runner/engine/undo/minimize';
import type { Sample } from '@/runner/engine/variation/baseline';
import { isAlike, observe, observeEach } from '@/runner/engine/variation/observe';
import type { Candidate } from '../candidate';
import { batched } from './batched';
import { splitAll, undoCandidate, type Hunks } from './candidates';
import { byExpressions, byLines, changesValue, differenceIn } from './parts';

type Passes = (edits: Edit[]) => Promise<boolean>;

/** Subsets tried at once where a trial costs next to nothing, and the most that one round of minimising tries. */
const QUICK = { parallelism: 32, tries: 400 };
const SLOW_TRIES = 24;
const WITNESSES = 16;
/** Of two undos that behave alike, the one that takes back less must come first. */
const WIDER = 0.9;

/** The fewest hunks whose undoing passes; then the fewest of their lines, and of their tokens. The smallest is first. */
async function shrink(trials: TrialRunner, start: Edit[], passes: Passes, slow: Budget): Promise<Edit[][]> {
  const budget = { ...slow, ...(trials.isQuick(start) ? QUICK : { tries: SLOW_TRIES }) };
  let fewest = await minimize(start, passes, budget);
  const found = [fewest];
  for (const by of [byLines, inTokens]) {
    const parts = await splitAll(trials, fewest, by);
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
async function deliberateChanges(trials: TrialRunner, hunks: Edit[], needed: Edit[]): Promise<Edit[]> {
  const wording = async ({ file, start, end, text }: Edit) =>
    `${(await trials.sources(file)).slice(start, end).trim()}\n${text.trim()}`;
  const faults = new Set(await Promise.all((await splitAll(trials, needed, inTokens)).map(wording)));
  const deliberate: Edit[] = [];
  for (const line of await splitAll(trials, hunks, byLines)) {
    const source = await trials.sources(line.file);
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
  trials: TrialRunner,
  small: Edit[],
  large: Edit[],
  samples: readonly Sample[],
): Promise<Sample[]> {
  const near = samples.filter(({ set, lastGood }) => set === 'nearReport' && lastGood?.threw === null);
  const [bySmall, byLarge] = await Promise.all([small, large].map((edits) => observe(trials, near, edits)));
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
  trials: TrialRunner,
  hunks: Hunks,
  samples: readonly Sample[],
  budget: Budget,
): Promise<SmallestUndos> {
  const screen = batched((subsets: Edit[][]) => trials.screen(subsets));
  const isGreen: Passes = async (edits) => (await screen(edits))?.reading === 'absent';
  const start = await firstPassing(hunks.sets, isGreen, budget);
  if (!start) return { undos: [], deliberate: [] };
  const [smallest = start, ...wider] = await shrink(trials, start, isGreen, budget);
  const deliberate = await deliberateChanges(trials, hunks.singles, smallest);
  const spares = sparing(deliberate);
  const undos = await undoCandidate(trials, smallest, 1);
  // Only varied inputs could show that a wider undo is the better one.
  if (samples.length === 0) return { undos, deliberate };
  for (const edits of wider.filter(spares)) undos.push(...(await undoCandidate(trials, edits, WIDER)));
  if (!trials.isQuick(start)) return { undos, deliberate };

  const parts = await splitAll(trials, await splitAll(trials, start, byLines), inTokens);
  const spared = parts.filter((part) => spares([part]));
  const large = !spares(start) && (await isGreen(spared)) ? spared : start;
  const witnesses = await witnessesAgainst(trials, smallest, large, samples);
  if (witnesses.length === 0) return { undos, deliberate };
  const watch = batched((subsets: Edit[][]) => observeEach(trials, witnesses, subsets));
  const curesAll: Passes = async (edits) => {
    const seen = (await isGreen(edits)) ? await watch(edits) : [];
    return witnesses.every(({ lastGood }, at) => seen?.[at]?.text === lastGood?.text);
  };
  for (const [at, edits] of (await shrink(trials, large, curesAll, budget)).entries())
    undos.push(...(await undoCandidate(trials, edits, at === 0 ? 1 : WIDER)));
  return { undos, deliberate };
}
