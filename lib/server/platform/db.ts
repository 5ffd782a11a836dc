import { PrismaPg } from '@prisma/adapter-pg';
import { ApiError } from '@/lib/contracts/errors';
import { Id } from '@/lib/contracts/primitives';
import { setting } from './environment';
import { PrismaClient, type Prisma } from '../generated/client';
import { singleton } from './singleton';

export type Tx = Prisma.TransactionClient;

const MOST_PREPARED = 200;

/** Reads with many relations, and writes to rows that are named by their ids. */
const SLOW_TO_PLAN = /LEFT JOIN LATERAL|^UPDATE .* WHERE \(?"public"\."\w+"\."id" = \$|_recordset\(|SKIP LOCKED/;

/** Each connection keeps the plans of what takes longer to plan than to run. The rest is planned for its own values. */
function statementNamer() {
  const names = new Map<string, string>();
  return ({ sql }: { sql: string }) => {
    if (!SLOW_TO_PLAN.test(sql)) return '';
    if (!names.has(sql) && names.size < MOST_PREPARED) names.set(sql, `inquest_${names.size}`);
    return names.get(sql) ?? '';
  };
}

export const db = singleton(
  'db',
  () =>
    new PrismaClient({
      adapter: new PrismaPg(
        { connectionString: setting('DATABASE_URL'), max: 20 },
        { statementNameGenerator: statementNamer() },
      ),
      // Prisma's 2 and 5 seconds are too short for a machine whose runner is busy with a test suite.
      transactionOptions: { maxWait: 20_000, timeout: 60_000 },
    }),
);

export const notFound = (noun: string) => new ApiError('not_found', `There is no such ${noun}.`);

export function found<T>(row: T | null | undefined, noun: string): T {
  if (row === null || row === undefined) throw notFound(noun);
  return row;
}

/** For an id that a caller gave as free text: what is no id names nothing. */
export const asId = (text: string, noun: string) => found(Id.safeParse(text).data, noun);

/** A case-blind substring filter in which `%` and `_` mean themselves. */
export const containing = (text: string) => ({
  contains: text.replace(/[\\%_]/g, '\\$&'),
  mode: 'insensitive' as const,
});
