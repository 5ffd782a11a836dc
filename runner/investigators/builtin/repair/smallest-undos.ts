import type { Bench } from '../edits/bench';
import type { Edit } from '../edits/edit';
import { firstPassing, minimize, type Budget } from '../undo/minimize';
import type { Sample } from '../variation/baseline';
import { isAlike, observe, observeEach } from '../variation/observe';
import type { Candidate } from './candidate';
import { together } from './together';
import { splitAll, undoCandidate, type Hunks } from './undo-candidates';
import { byLines, byTokens } from './undo-parts';

type Passes = (edits: Edit[]) => Promise<boolean>;

/** Subsets tried at once where a trial costs next to nothing, and the most parts that are worth minimising. */
const QUICK = { parallelism: 128, parts: 24 };
const SLOW_PARTS = 8;
const WITNESSES = 16;

/** The fewest hunks whose undoing passes; then the fewest of their lines, and of their tokens. */
async function shrink(bench: Bench, start: Edit[], passes: Passes, slow: Budget): Promise<Candidate[]> {
  const quick = bench.isQuick(start);
  const budget = quick ? { ...slow, parallelism: QUICK.parallelism } : slow;
  const fewest = await minimize(start, passes, budget);
  const found = await undoCandidate(bench, fewest, 1);
  for (const [by, prior] of [
    [byLines, 0.7],
    [byTokens, 0.5],
  ] as const) {
    const parts = await splitAll(
      bench,
      fewest.filter(({ text }) => text.trim()),
      by,
    );
    parts.push(...fewest.filter(({ text }) => !text.trim()));
    if (parts.length <= fewest.length || parts.length > (quick ? QUICK.parts : SLOW_PARTS)) continue;
    const kept = (await passes(parts)) ? await minimize(parts, passes, budget) : parts;
    if (kept.length < parts.length) found.push(...(await undoCandidate(bench, kept, prior)));
  }
  return found;
}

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

/**
 * The smallest undos that turn the reproducer green. Such an undo often cures that one input only, so where inputs
 * near it are still wrong, the smallest undos that cure those too are given as well.
 */
export async function smallestUndos(
  bench: Bench,
  hunks: Hunks,
  samples: readonly Sample[],
  budget: Budget,
): Promise<Candidate[]> {
  const screen = together((subsets: Edit[][]) => bench.screen(subsets));
  const isGreen: Passes = async (edits) => (await screen(edits))?.reading === 'absent';
  const start = await firstPassing(hunks.sets, isGreen, budget);
  if (!start) return [];
  const small = await shrink(bench, start, isGreen, budget);
  if (!small[0] || !bench.isQuick(start)) return small;

  const witnesses = await witnessesAgainst(bench, small[0].edits, start, samples);
  if (witnesses.length === 0) return small;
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
  return [...small, ...(await shrink(bench, start, curesAll, budget))];
}
