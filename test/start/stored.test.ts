import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, inject, it, onTestFinished } from 'vitest';
import { parseJson } from '@/lib/domain/parse-json';
import { createDatabase } from '@/test/support/database';
import { runInquest, startInstance } from '@/test/support/instance';
import { scratchFolder } from '@/test/support/scratch';

const STORED = path.join(import.meta.dirname, 'stored');
const NAMES = readdirSync(STORED).filter((name) => !name.endsWith('.ts'));

/** What is not stored: a follow-up falls due with the date alone, and a next step is worded as it is read. */
const storedPart = (text) => text.replace(/"(overdue|headline)":(\w+|"[^"\\]*")/g, '"$1":null');

it.each(NAMES)('opens the database of %s whole', async (name) => {
  const { url, token, replies } = JSON.parse(readFileSync(path.join(STORED, name, 'replies.json'), 'utf8'));
  const env = { INQUEST_DATA_DIR: scratchFolder(), DATABASE_URL: await createDatabase(inject('instance').databaseUrl) };
  const restore = runInquest(['restore', path.join(STORED, name, 'database.backup')], env);
  expect(await restore.exited, restore.output()).toBe(0);
  const instance = await startInstance({
    env: { ...env, INQUEST_URL: url, INQUEST_ADMIN_TOKEN: token, INQUEST_LOG_DAYS: '0' },
    runner: false,
  });
  onTestFinished(instance.stop);

  for (const [route, then] of Object.entries(replies)) {
    const reply = await fetch(`${instance.url}/api/v1/${route}`, { headers: { authorization: `Bearer ${token}` } });
    const [now, recorded] = [await reply.text(), then].map(storedPart);
    // A later version may add fields.
    expect({ [route]: parseJson(now) ?? now }).toMatchObject({ [route]: parseJson(recorded) ?? recorded });
  }
});
