/** Writes many rows, each with values of its own, in one statement that is the same for any number of them. */
import { storableText } from '@/lib/domain/decode-text';
import type { Tx } from './db';
import { Prisma, type Issue, type Job, type TrailEntry } from '../generated/client';

interface Tables {
  Issue: Issue;
  Job: Job;
  TrailEntry: TrailEntry;
}

/** All rows of one call name the same columns. Prisma's own defaults, such as `updatedAt`, do not apply. */
type Values<Table extends keyof Tables> = Partial<Tables[Table]>;

const quoted = (names: string[]) => Prisma.raw(names.map((name) => `"${name}"`).join(', '));

/** Postgres reads each value as its column's type. */
function given(table: keyof Tables, rows: object[]): Prisma.Sql {
  const json = JSON.stringify(rows, (_, value: unknown) => (typeof value === 'string' ? storableText(value) : value));
  return Prisma.sql`json_populate_recordset(NULL::${quoted([table])}, ${json}::json) given`;
}

export async function insertRows<Table extends keyof Tables>(tx: Tx, table: Table, rows: Values<Table>[]) {
  if (!rows[0]) return;
  const columns = quoted(Object.keys(rows[0]));
  await tx.$executeRaw`INSERT INTO ${quoted([table])} (${columns}) SELECT ${columns} FROM ${given(table, rows)}`;
}

export async function updateRows<Table extends 'Issue' | 'Job'>(
  tx: Tx,
  table: Table,
  rows: (Values<Table> & { id: string })[],
) {
  if (!rows[0]) return;
  const columns = Object.keys(rows[0]).filter((name) => name !== 'id');
  const changes = Prisma.raw(columns.map((name) => `"${name}" = given."${name}"`).join(', '));
  // The list of ids keeps the planner, which cannot count the given rows, on the index.
  await tx.$executeRaw`
    UPDATE ${quoted([table])} stored SET ${changes} FROM ${given(table, rows)}
    WHERE stored.id = ANY(${rows.map(({ id }) => id)}::uuid[]) AND stored.id = given.id`;
}
