import pg from 'pg';
import type { Table } from './archive';

export const nameOf = ({ schema, name }: Table) => `${schema}.${pg.escapeIdentifier(name)}`;
export const columnsOf = ({ columns }: Table) => columns.map(pg.escapeIdentifier).join(', ');

/** Inquest's own tables, and of the queue's the two that say what is still to be done. */
export async function listTables(client: pg.Client): Promise<Table[]> {
  const { rows } = await client.query<Table>(
    `SELECT n.nspname AS schema, c.relname AS name, array_agg(a.attname::text ORDER BY a.attnum) AS columns
     FROM pg_class c
     JOIN pg_namespace n ON n.oid = c.relnamespace
     JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped AND a.attgenerated = ''
     WHERE n.nspname = 'public' AND c.relkind = 'r' AND c.relname <> '_prisma_migrations'
        OR n.nspname = 'pgboss' AND c.relname IN ('queue', 'job')
     GROUP BY 1, 2 ORDER BY 1 DESC, c.relname = 'job', 2`,
  );
  return rows;
}
