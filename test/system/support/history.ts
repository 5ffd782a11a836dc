import { randomUUID } from 'node:crypto';
import { inject } from 'vitest';
import { api } from '@/lib/contracts/api';
import { query } from '../../support/database';
import { DIAGNOSIS, PATCH } from './protocol-client';

export const sql = (text, values = []) => query(inject('instance').databaseUrl, text, values);

/** More than one line, which makes it a solution. */
export const LONGER_PATCH = `${PATCH.replace('+1 @@', '+1,2 @@')}+better\n`;

/** Takes an issue whose first job waits in the queue as far as a proven patch. */
export async function proveFix({ team, runner }, id, patch = LONGER_PATCH) {
  await runner.reproduce();
  await (await runner.take('diagnose')).finish({ type: 'diagnosed', diagnosis: { ...DIAGNOSIS, category: 'logic' } });
  await (await runner.take('propose')).finish({ type: 'proposed', proposals: [], tried: 'Nothing passed.' });
  const body = { title: 'Add one once', approach: 'Start the sum at zero.', patch };
  const option = await team.call(api.addOption, { params: { id }, body });
  await runner.prove();
  return option.id;
}

export async function shipFix({ team, runner }, id, patch = LONGER_PATCH) {
  await team.approve(id, await proveFix({ team, runner }, id, patch));
  await (await runner.take('ship')).finish({ type: 'shipped', branch: 'fix/totals', commit: 'b'.repeat(40) });
  return team.issue(id);
}

export async function addMember(team, name) {
  const id = randomUUID();
  await sql(`INSERT INTO "User" (id, email, name) VALUES ($1, $2, $3)`, [id, `${id}@example.com`, name]);
  await sql(`INSERT INTO "Member" ("teamId", "userId", role) VALUES ($1, $2, 'member')`, [team.id, id]);
  return id;
}

/** Many closed issues of a project at once, each with an incident. */
export const addIncidents = (team, project, count) =>
  sql(
    `WITH added AS (
       INSERT INTO "Issue" (id, "teamId", "projectId", key, "reporterName", title, description, severity, status, lane, "updatedAt")
       SELECT gen_random_uuid(), $1, $2, 'OLD-' || n, 'Tester', 'Export stalls at row ' || n, '', 'low', 'closed', 'standard', now()
       FROM generate_series(1, $3::int) n RETURNING id)
     INSERT INTO "Incident" (id, "issueId", status, "rootCause", "openedAt")
     SELECT id, id, 'deferred', 'A lock is held.', '2020-05-17T12:00:00Z' FROM added`,
    [team.id, project.id, count],
  );
