import { createHash, randomUUID } from 'node:crypto';
import { expect, inject } from 'vitest';
import { connect } from '@/lib/contracts/call';
import { api } from '@/lib/contracts/api';
import { Issue } from '@/lib/contracts/issue';
import { query } from '../../support/database';

export const REPORT = { title: 'Totals are off by one', description: 'total([1, 2]) gives 4 instead of 3.' };

/** A team's view of an instance, through the real routes. Every issue that it reads is checked against the contract. */
export function teamWith(token, url = inject('instance').url) {
  const call = connect({ url, token });
  const issue = async (id) => Issue.parse(await call(api.getIssue, { params: { id } }));

  async function settled(id) {
    await expect.poll(async () => (await issue(id)).busy, { timeout: 900_000, interval: 400 }).toBe(false);
    return issue(id);
  }

  return {
    token,
    url,
    call,
    issue,
    settled,
    /** For what the typed caller would not send, and for statuses. */
    async send(method, path, body = undefined, headers = {}) {
      const response = await fetch(url + path, {
        method,
        headers: { ...(token && { authorization: `Bearer ${token}` }), ...headers },
        body:
          body === undefined || typeof body === 'string' || body instanceof Uint8Array ? body : JSON.stringify(body),
      });
      const isJson = response.headers.get('content-type')?.includes('json');
      return { status: response.status, body: await (isJson ? response.json() : response.text()) };
    },
    addProject: (repoUrl, fields = {}) => call(api.createProject, { body: { name: 'Tests', repoUrl, ...fields } }),
    file: (project, fields = {}) => call(api.createIssue, { body: { projectId: project.id, ...REPORT, ...fields } }),
    act: (id, body) => call(api.actOnIssue, { params: { id }, body }),
    approve: (id, optionId) => call(api.approve, { params: { id }, body: { optionId } }),
    /** Supplies a patch, and gives its option once the issue is at rest. */
    async prove(id, patch) {
      const added = await call(api.addOption, { params: { id }, body: { title: 'A patch', patch } });
      return (await settled(id)).options.find((option) => option.id === added.id);
    },
  };
}

/** The operator's team, which the instance's real runner works for. */
export const operatorTeam = () => teamWith(inject('instance').adminToken);

/** A team of the test's own, with no runner. */
export async function newTeam() {
  const [id, token] = [randomUUID(), randomUUID()];
  const { databaseUrl } = inject('instance');
  await query(databaseUrl, `INSERT INTO "Team" (id, name) VALUES ($1, 'Another team')`, [id]);
  const hash = createHash('sha256').update(token).digest('hex');
  await query(
    databaseUrl,
    `INSERT INTO "Token" (id, "teamId", name, kind, hash) VALUES ($1, $1, 'Tester', 'api', $2)`,
    [id, hash],
  );
  return { id, ...teamWith(token) };
}
