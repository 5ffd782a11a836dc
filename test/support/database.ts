import { withConnection } from '@/cli/database/connect';
import { randomUUID } from 'node:crypto';

/** Runs one statement on its own connection, and gives the rows. */
export function query(url: string, sql: string, values: unknown[] = []) {
  return withConnection(url, async (client) => (await client.query(sql, values)).rows);
}

/** Makes an empty database on the server that `url` names, and gives its URL. */
export async function createDatabase(url: string) {
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  await query(url, `CREATE DATABASE ${name}`);
  return new URL(`/${name}`, url).href;
}
