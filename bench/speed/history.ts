import path from 'node:path';
import type pg from 'pg';
import { withConnection } from '@/cli/database/connect';
import { api } from '@/lib/contracts/api';
import { createDatabase } from '@/test/support/database';
import { runInquest } from '@/test/support/instance';
import { temporaryFolder } from '@/test/support/repository';
import { buggyLibrary, REPORT, startBenchInstance, type BenchInstance } from './instance';
import { VOCABULARY, wordsSql } from './words';

/** The newest issues, which every first page shows, have all the rows of an investigation. Older ones have only their own. */
const WHOLE = 1000;
/** In an order that their references allow. */
const PARTS = [
  'Option',
  'Job',
  'Run',
  'Reproduction',
  'Probe',
  'Suspect',
  'Hypothesis',
  'Trial',
  'Diagnosis',
  'Check',
  'Approval',
  'Fix',
];
/** A history is mostly over: of twenty issues, fourteen are resolved or closed. */
const STATUS = `(ARRAY['triage', 'needs_info', 'needs_human', 'awaiting_approval', 'fixed', 'deferred', 'closed', 'closed', 'closed'])[n % 20 + 1]`;

/** Copies a table's rows once for each `n`. Every id in them but the team's, project's and runner's gets `n` as its end. */
async function multiply(
  client: pg.Client,
  table: string,
  ids: string,
  range: string,
  overrides: Record<string, string> = {},
  where = 'true',
) {
  const { rows: columns } = await client.query<{ name: string; type: string }>(
    `SELECT attname AS name, format_type(atttypid, NULL) AS type FROM pg_attribute
     WHERE attrelid = '"${table}"'::regclass AND attnum > 0 AND NOT attisdropped AND NOT (attname = 'id' AND atttypid = 'bigint'::regtype)`,
  );
  const renumbered = (name: string, type: string) =>
    `regexp_replace("${name}"::text, '(${ids})[0-9a-f]{8}', '\\1' || lpad(to_hex(n), 8, '0'), 'g')::${type}`;
  const values = columns.map(
    ({ name, type }) =>
      overrides[name] ??
      (type.startsWith('uuid') && !/^(team|project|runner)Id$/.test(name) ? renumbered(name, type) : `"${name}"`),
  );
  await client.query(`INSERT INTO "${table}" (${columns.map(({ name }) => `"${name}"`).join()})
    SELECT ${values.join()} FROM "model_${table}", generate_series(${range}) AS n WHERE ${where}`);
}

async function grow(client: pg.Client, size: number, searchable: boolean): Promise<void> {
  const tables = ['Issue', ...PARTS, 'Incident'];
  await client.query(`SET session_replication_role = replica; SET synchronous_commit = off; SET maintenance_work_mem = '512MB';
    UPDATE "Project" SET "watchDueAt" = NULL; DELETE FROM "Job" WHERE "issueId" IS NULL;
    ${tables.map((table) => `CREATE TEMP TABLE "model_${table}" AS TABLE "${table}";`).join('')} TRUNCATE "Issue" CASCADE`);
  await client.query(
    `CREATE TEMP TABLE vocabulary AS SELECT word, rank::int FROM unnest($1::text[]) WITH ORDINALITY AS w(word, rank)`,
    [VOCABULARY],
  );
  await client.query('CREATE UNIQUE INDEX ON vocabulary (rank); ANALYZE vocabulary');
  const { rows: indexes } = await client.query<{ name: string; sql: string }>(
    `SELECT indexname AS name, indexdef AS sql FROM pg_indexes WHERE tablename IN ('Issue', 'SearchEntry') AND indexdef NOT LIKE '%UNIQUE%'`,
  );
  for (const { name } of indexes) await client.query(`DROP INDEX "${name}"`);

  const anyId = '[0-9a-f-]{28}';
  const text: Record<string, string> = searchable ? { title: wordsSql(6, 1), description: wordsSql(25, 2) } : {};
  await multiply(client, 'Issue', anyId, `1, ${size}`, {
    ...text,
    key: `'BUG-' || n`,
    status: `coalesce(${STATUS}, 'resolved')::"Status"`,
    severity: `(enum_range(NULL::"Severity"))[n / 20 % 4 + 1]`,
    labels: `CASE WHEN n % 3 = 0 THEN ARRAY['area-' || n % 7] ELSE '{}' END`,
    updatedAt: `now() - (${size} - n) * interval '1 minute'`,
    terms: 'NULL',
  });
  for (const table of PARTS) await multiply(client, table, anyId, `${size - WHOLE + 1}, ${size}`);
  await multiply(client, 'Incident', anyId, `1, ${size}`, {}, 'n % 20 >= 10');
  await client.query(`SELECT recount_issues()`);
  if (searchable) await client.query(`SELECT count(index_for_search(id, '{issue}')) FROM "Issue"`);
  for (const { sql } of indexes) await client.query(sql);
  await client.query('VACUUM ANALYZE');
  await client.query('CHECKPOINT');
}

/** Takes one real bug to its fix, and gives a way to start instances whose history is that issue many times over. */
export async function modelHistory() {
  const model = await startBenchInstance({ runner: true });
  const project = await model.call(api.createProject, { body: { name: 'Bugs', repoUrl: buggyLibrary().path } });
  const { id } = await model.call(api.createIssue, { body: { ...REPORT, projectId: project.id } });
  const [option] = (await model.settled(id)).options;
  await model.call(api.approve, { params: { id }, body: { optionId: option?.id ?? '' } });
  await model.settled(id);
  const file = path.join(temporaryFolder(), 'model.backup');
  await runInquest(['backup', file], { INQUEST_DATA_DIR: model.dataDir }).exited;

  return async function withHistoryOf(size: number, { searchable = false } = {}): Promise<BenchInstance> {
    console.log(`Making a history of ${size.toLocaleString('en')} issues…`);
    const DATABASE_URL = await createDatabase(model.databaseUrl);
    await runInquest(['restore', file], { DATABASE_URL, INQUEST_DATA_DIR: temporaryFolder() }).exited;
    await withConnection(DATABASE_URL, (client) => grow(client, size, searchable));
    return startBenchInstance({ env: { DATABASE_URL } });
  };
}
