/** What agents spend, and when they must stop. */
import type { AgentLimits } from '../defaults';
import { count } from '../text/words';

export interface Spending {
  runs: number;
  seconds: number;
  /** Requests to the model. */
  turns: number;
  tokens: number;
  costUsd: number;
}

export interface Budget {
  limits: AgentLimits;
  spent: Spending;
  /** The team's, for this month. */
  monthly: { limitUsd: number; spentUsd: number } | null;
}

/** Of one reply. `input` leaves out what was read from, or written to, the provider's cache. */
export interface Tokens {
  input: number;
  cacheRead: number;
  cacheWrite: number;
  output: number;
}

/** In US dollars for a million tokens. With no `cached` price, cached input costs as much as any. */
export interface Prices {
  input: number;
  cached: number | null;
  output: number;
}

/** Anthropic, the only one to charge for writing to its cache, asks this much more than for plain input. */
const CACHE_WRITE_FACTOR = 1.25;

export const NOTHING_SPENT: Spending = { runs: 0, seconds: 0, turns: 0, tokens: 0, costUsd: 0 };

export const tokensIn = ({ input, cacheRead, cacheWrite, output }: Tokens) => input + cacheRead + cacheWrite + output;

export function costOf({ input, cacheRead, cacheWrite, output }: Tokens, prices: Prices): number {
  const sent = (input + cacheWrite * CACHE_WRITE_FACTOR) * prices.input + cacheRead * (prices.cached ?? prices.input);
  return (sent + output * prices.output) / 1e6;
}

export function spendingOf(runs: readonly Omit<Spending, 'runs'>[], before = NOTHING_SPENT): Spending {
  const sum = (key: keyof (typeof runs)[number]) => runs.reduce((total, run) => total + run[key], before[key]);
  return {
    runs: before.runs + runs.length,
    seconds: sum('seconds'),
    turns: sum('turns'),
    tokens: sum('tokens'),
    costUsd: sum('costUsd'),
  };
}

/** The budget once these runs are paid for too. */
export function afterRuns({ limits, spent, monthly }: Budget, runs: Parameters<typeof spendingOf>[0]): Budget {
  const spentUsd = (monthly?.spentUsd ?? 0) + spendingOf(runs).costUsd;
  return { limits, spent: spendingOf(runs, spent), monthly: monthly && { ...monthly, spentUsd } };
}

/** The limits of an issue that has been granted its project's budget several times over. */
export const scaleLimits = ({ runs, minutes, turns, tokens, costUsd, idleSeconds }: AgentLimits, times: number) => ({
  runs: runs * times,
  minutes: minutes * times,
  turns: turns * times,
  tokens: tokens * times,
  costUsd: costUsd * times,
  idleSeconds,
});

export const dollars = (usd: number) => (usd > 0 && usd < 0.005 ? 'under $0.01' : `$${usd.toFixed(2)}`);

const usedUp = (what: string) => `Agents have used up this issue’s limit of ${what}.`;

export const outOfTime = ({ limits, spent }: Budget) =>
  spent.seconds >= 60 * limits.minutes ? usedUp(count(limits.minutes, 'minute')) : null;

export const outOfRuns = ({ limits, spent }: Budget) =>
  spent.runs >= limits.runs ? usedUp(count(limits.runs, 'run')) : null;

/** Why the model may not be asked again, or null. The reply that crosses a limit is paid for, so it still counts. */
export function exhaustion(budget: Budget): string | null {
  const { limits, spent, monthly } = budget;
  if (monthly && monthly.spentUsd >= monthly.limitUsd) {
    return `The team’s agents have used up this month’s budget of ${dollars(monthly.limitUsd)}. It can be raised in the settings.`;
  }
  if (spent.costUsd >= limits.costUsd)
    return `${usedUp(dollars(limits.costUsd))} They spent ${dollars(spent.costUsd)}.`;
  if (spent.tokens >= limits.tokens) return usedUp(count(limits.tokens, 'token'));
  if (spent.turns >= limits.turns) return usedUp(count(limits.turns, 'turn'));
  return outOfTime(budget);
}
