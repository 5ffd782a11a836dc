import { memoize } from '@/runner/job/memoize';

export interface Budget {
  /** How many subsets may be tried at once. */
  parallelism: number;
  /** The most subsets that one call looks at. They are counted in order, so the result is the same at any parallelism. */
  tries?: number;
  /** A far backstop: no try starts after this time, in epoch milliseconds. */
  deadline: number;
}

/** The first candidate that passes, whichever try ends first; null if none does within the budget. */
export async function firstPassing<T>(
  all: readonly T[],
  passes: (candidate: T) => Promise<boolean>,
  { parallelism, deadline, tries = Infinity }: Budget,
): Promise<T | null> {
  const candidates = all.slice(0, tries);
  for (let from = 0; from < candidates.length && Date.now() < deadline; from += parallelism) {
    const batch = candidates.slice(from, from + parallelism);
    const index = (await Promise.all(batch.map(passes))).indexOf(true);
    if (index !== -1) return batch[index] ?? null;
  }
  return null;
}

/**
 * Delta debugging (Zeller's ddmin): shrinks `items`, which must pass, to a subset that passes and from which no single
 * item can be dropped. When the budget is spent it gives the smallest passing subset so far. The order of items is kept.
 */
export async function minimize<T>(
  items: readonly T[],
  passes: (subset: T[]) => Promise<boolean>,
  budget: Budget,
): Promise<T[]> {
  const pick = (indexes: number[]) => indexes.map((index) => items[index] as T);
  const passesOnce = memoize((indexes: number[]) => passes(pick(indexes)), String);

  let kept = items.map((_, index) => index);
  let tries = budget.tries ?? Infinity;
  for (let parts = 2; kept.length > 1 && tries > 0 && Date.now() < budget.deadline;) {
    const chunks = split(kept, parts);
    const complements = chunks.map((_, left) => chunks.filter((_, index) => index !== left).flat());
    // Each of two halves is the other's complement.
    const subsets = parts === 2 ? chunks : [...chunks, ...complements];
    const smaller = await firstPassing(subsets, passesOnce, { ...budget, tries });
    tries -= smaller ? subsets.indexOf(smaller) + 1 : subsets.length;
    if (smaller) {
      parts = chunks.includes(smaller) ? 2 : Math.max(2, parts - 1);
      kept = smaller;
    } else if (parts < kept.length) parts = Math.min(kept.length, 2 * parts);
    else break;
  }
  return pick(kept);
}

function split<T>(items: readonly T[], parts: number): T[][] {
  const border = (part: number) => Math.floor((part * items.length) / parts);
  return Array.from({ length: parts }, (_, part) => items.slice(border(part), border(part + 1)));
}
