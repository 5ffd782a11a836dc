import { PrismaPg } from '@prisma/adapter-pg';
import { ApiError } from '@/lib/contracts/errors';
import { Id } from '@/lib/contracts/primitives';
import { PrismaClient, type Prisma } from '../generated/client';
import { setting } from './environment';
import { singleton } from './singleton';

export type Tx = Prisma.TransactionClient;

export const db = singleton(
  'db',
  () =>
    new PrismaClient({
      adapter: new PrismaPg({ connectionString: setting('DATABASE_URL'), max: 20 }),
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

/** The same for a filter. */
export const idsAmong = (names: (string | null)[]) => names.flatMap((name) => Id.safeParse(name).data ?? []);

/** The project or issue that an id, or a key such as WEB or WEB-42, names. */
export const byIdOrKey = (name: string) => (Id.safeParse(name).success ? { id: name } : { key: name.toUpperCase() });

/** For LIKE, in which `%` and `_` then mean themselves. */
export const escapeLike = (text: string) => text.replace(/[\\%_]/g, '\\$&');

/** A case-blind substring filter. */
export const containing = (text: string) => ({ contains: escapeLike(text), mode: 'insensitive' as const });
