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

const keyOf = (limit: Limit, subject: string) => sha256(`${limit.of}\n${subject}`);

/**
 * Counts one use by `subject`, such as an address or an account, and refuses it if that is one too many. The count is
 * kept in Postgres, so every copy of the app shares it, and outside any transaction, so a request that fails counts too.
 */
export async function throttle(limit: Limit, subject: string): Promise<void> {
  const [row] = await db().$queryRaw<{ count: number; seconds: number }[]>`
    INSERT INTO "RateCount" AS old (key, count, "endsAt")
    VALUES (${keyOf(limit, subject)}, 1, now() + make_interval(mins => ${limit.minutes}::int))
    ON CONFLICT (key) DO UPDATE SET
      count = CASE WHEN old."endsAt" <= now() THEN 1 ELSE old.count + 1 END,
      "endsAt" = CASE WHEN old."endsAt" <= now() THEN excluded."endsAt" ELSE old."endsAt" END
    RETURNING count, greatest(1, floor(extract(epoch FROM "endsAt" - now())))::int AS seconds`;
  if (!row || row.count <= limit.max) return;
  const rule = `The limit is ${limit.max} ${limit.of} in ${count(limit.minutes, 'minute')}.`;
  throw new RateLimited(`${rule} Try again in ${count(Math.ceil(row.seconds / 60), 'minute')}.`, row.seconds);
}

/** Takes one use back, for limits on failures. Counting first is what stops many attempts at once. */
export async function refund(limit: Limit, subject: string): Promise<void> {
  const where = { key: keyOf(limit, subject), count: { gt: 0 } };
  await db().rateCount.updateMany({ where, data: { count: { decrement: 1 } } });
}

export async function resetCount(limit: Limit, subject: string): Promise<void> {
  await db().rateCount.deleteMany({ where: { key: keyOf(limit, subject) } });
}

export const sweepCounts = () =>
  repeat('Clearing old rate counts', SWEEP_MS, () =>
    db().rateCount.deleteMany({ where: { endsAt: { lt: new Date() } } }),
  );
