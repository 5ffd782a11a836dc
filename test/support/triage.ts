import { randomUUID } from 'node:crypto';
import { hashPassword } from '@/lib/server/identity/sessions/password';
import { query } from './database';

const PASSWORD = 'a password for tests';
let hash;

const cookiesOf = (response) => response.headers.getSetCookie().map((cookie) => cookie.split(';')[0]);

/** A member of the team, signed in: `cookies` are their session. */
export async function addMember({ url, databaseUrl }, teamId, name, role = 'member') {
  const id = randomUUID();
  const email = `${id}@example.com`;
  await query(
    databaseUrl,
    `WITH person AS (INSERT INTO "User" (id, email, name, "passwordHash") VALUES ($1, $2, $3, $4))
     INSERT INTO "Member" ("teamId", "userId", role) VALUES ($5, $1, $6)`,
    [id, email, name, await (hash ??= hashPassword(PASSWORD)), teamId, role],
  );
  const form = await fetch(`${url}/api/auth/csrf`);
  const body = new URLSearchParams({ ...(await form.json()), email, password: PASSWORD });
  const request = { method: 'POST', body, headers: { cookie: cookiesOf(form).join('; ') }, redirect: 'manual' };
  return { id, name, email, cookies: cookiesOf(await fetch(`${url}/api/auth/callback/credentials`, request)) };
}

/** Reports in triage, titled "Row 1" and on, the last the newest. Every fourth is of each severity. */
export const insertIssues = (databaseUrl, projectId, count) =>
  query(
    databaseUrl,
    `INSERT INTO "Issue" (id, "teamId", "projectId", key, "reporterName", title, description, severity, status, lane, "updatedAt")
     SELECT uuidv7((n - $2::int) * interval '1 second'), "teamId", id, key || '-' || 1000 + n, 'Tester', 'Row ' || n, '',
       (enum_range(NULL::"Severity"))[n % 4 + 1], 'triage', 'standard', date_trunc('second', now()) - n % 3 * interval '1 hour'
     FROM "Project", generate_series(1, $2::int) AS n WHERE id = $1`,
    [projectId, count],
  );
