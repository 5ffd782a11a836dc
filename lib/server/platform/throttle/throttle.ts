import { RateLimiterPrisma } from 'rate-limiter-flexible';
import { RateLimited } from '@/lib/contracts/errors';
import { count } from '@/lib/domain/text/words';
import { sha256 } from '../crypto';
import { db } from '../db';
import { repeat } from '../repeat';

export interface Limit {
  /** What is counted, in the plural, as the refusal names it: "sign-in attempts for one account". */
  of: string;
  max: number;
  minutes: number;
}

const SWEEP_MS = 3_600_000;

const STORE = { tableName: 'rateCount', keyPrefix: '', clearExpiredByTimeout: false };
const counterOf = ({ max, minutes }: Limit) =>
  new RateLimiterPrisma({ ...STORE, storeClient: db(), points: max, duration: minutes * 60 });

const keyOf = (limit: Limit, subject: string) => sha256(`${limit.of}\n${subject}`);

/**
 * Counts one use by `subject`, such as an address or an account, and refuses it if that is one too many. The count is
 * kept in Postgres, so every copy of the app shares it, and outside any transaction, so a request that fails counts too.
 */
export async function throttle(limit: Limit, subject: string): Promise<void> {
  const { consumedPoints, msBeforeNext } = await counterOf(limit).penalty(keyOf(limit, subject));
  if (consumedPoints <= limit.max) return;
  const seconds = Math.max(1, Math.floor(msBeforeNext / 1000));
  const rule = `The limit is ${limit.max} ${limit.of} in ${count(limit.minutes, 'minute')}.`;
  throw new RateLimited(`${rule} Try again in ${count(Math.ceil(seconds / 60), 'minute')}.`, seconds);
}

/** Takes one use back, for limits on failures. Counting first is what stops many attempts at once. */
export const refund = (limit: Limit, subject: string) => counterOf(limit).reward(keyOf(limit, subject));

export const resetCount = (limit: Limit, subject: string) => counterOf(limit).delete(keyOf(limit, subject));

/** The library's own sweep would report a failure in plain text, where the app's warnings are always JSON. */
export const sweepCounts = () =>
  repeat('Clearing old rate counts', SWEEP_MS, () => db().$executeRaw`DELETE FROM "RateCount" WHERE "endsAt" < now()`);
