/** Searches are bounded by work, so that they try the same on a busy machine. A unit is about a millisecond of one core. */
import type { Screening, TrialRunner } from './trial-runner';
import type { Edit } from '@/runner/syntax/edit';
import { SLOWDOWN } from './processor-time';

/** The lowest price of each kind, and the most processor time that it covers. Nearly all projects pay these. */
const LOWEST = { trial: { price: 3, upToMs: 12 }, command: { price: 600, upToMs: 1200 } };
const STEP = 4;

/** The price of a trial in memory or of a command. It goes in wide steps, so that noise in the time seldom changes it. */
export function priceOf(kind: keyof typeof LOWEST, processorMs: number): number {
  const { price, upToMs } = LOWEST[kind];
  let factor = 1;
  while (processorMs > factor * upToMs) factor *= STEP;
  return factor * price;
}

/** The price of compiling and running an edit. Such trials are few and dear, so theirs goes in narrower steps. */
export const priceOfCompiledTrial = (processorMs: number) =>
  LOWEST.command.price * 2 ** Math.max(0, Math.round(Math.log2(processorMs / LOWEST.command.price)));

const CHARACTERS_A_UNIT = 8000;

/** An edited file is compiled anew, which timing the unedited code does not show. */
export const priceOfCompiling = (texts: readonly string[]) =>
  texts.reduce((sum, { length }) => sum + Math.floor(length / CHARACTERS_A_UNIT), 0);

/** What it takes to find that an edit loops for ever, beyond the price of trying it. */
const ENDLESS = { trial: 250, command: 3000 };

/** An input that takes this many times the price of a trial pays for its own time. */
const SLOW_INPUT = 16;

/** A compiler refuses an edit long before it would have linked and run it. */
const UNCOMPILED_SHARE = 1 / 4;

export interface MeteredTrialRunner extends TrialRunner {
  spent(): number;
  isSpent(): boolean;
}

/** Counts the work of the trials. Once that reaches `budget`, further candidates get no result. */
export function metered(trials: TrialRunner, budget = Infinity): MeteredTrialRunner {
  let spent = 0;
  // Charging before anything runs, and in order, keeps the cut from depending on which trial ends first.
  async function affordable(candidates: readonly (readonly Edit[])[], programs?: number) {
    const prices = await Promise.all(candidates.map((edits) => trials.priceOf(edits, programs)));
    let paid = 0;
    for (; paid < prices.length && spent < budget; paid++) spent += prices[paid] ?? 0;
    return candidates.slice(0, paid);
  }
  const priceOfEndlessTrial = ENDLESS.trial + SLOWDOWN * trials.trialPrice;
  return {
    ...trials,
    spent: () => spent,
    isSpent: () => spent >= budget,
    async screen(candidates) {
      const results: (Screening | null)[] = [];
      // What is given back for edits that do not compile pays for further ones.
      while (results.length < candidates.length && spent < budget) {
        const paid = await affordable(candidates.slice(results.length));
        const seen = await trials.screen(paid);
        for (const edits of paid.filter((_, at) => seen[at]?.uncompiled)) {
          const price = await trials.priceOf(edits);
          spent -= price * (1 - UNCOMPILED_SHARE);
        }
        results.push(...seen);
      }
      for (const edits of candidates.filter((_, at) => results[at]?.endless)) {
        const price = trials.isQuick(edits) ? priceOfEndlessTrial : ENDLESS.command + (await trials.priceOf(edits));
        spent += price;
      }
      return candidates.map((_, at) => results[at] ?? null);
    },
    async run(candidates, programs, observe) {
      const table = await trials.run(await affordable(candidates, programs.length), programs, observe);
      for (const result of table.flat()) {
        if (result?.exitCode === null) spent += priceOfEndlessTrial;
        else if (result && result.ms > SLOW_INPUT * trials.trialPrice) spent += result.ms;
      }
      return candidates.map((_, at) => table[at] ?? programs.map(() => null));
    },
  };
}
