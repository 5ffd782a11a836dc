import { randomUUID } from 'node:crypto';
import { beforeAll, describe, expect, inject, it } from 'vitest';
import { api } from '@/lib/contracts/api';
import { runnerApi } from '@/lib/contracts/runner-protocol';
import { TEAM_HEADER } from '@/lib/contracts/team';
import { SCOPES } from '@/lib/domain/identity/permissions';
import { ROLES } from '@/lib/domain/vocabulary';
import { query } from '../support/database';
import { browserAt, newMember, PASSWORD, tokenIn } from './support/browser';
import { newTeam, teamWith } from './support/team';

const { url, databaseUrl } = inject('instance');
const ROUTES = Object.entries({ ...api, ...runnerApi }).filter(([, { permission }]) => permission !== 'public');

/** Written out, so that a change of the table in the product has to be meant. */
const MEMBER = ['read', 'report', 'investigate', 'approve', 'automate'];
const GRANTS = {
  viewer: ['read'],
  member: MEMBER,
  maintainer: [...MEMBER, 'overrule', 'configure'],
  owner: [...MEMBER, 'overrule', 'configure', 'administer'],
};

let team;
const people = {};

beforeAll(async () => {
  team = await newTeam();
  await Promise.all(ROLES.map(async (role) => (people[role] = await newMember(team, role))));
});

const tokenOf = async (maker, scopes = undefined) =>
  teamWith((await maker.call(api.createToken, { body: { name: 'Script', kind: 'api', scopes } })).secret);
const refused = (promise, code) => expect(promise).rejects.toMatchObject({ code });

/** The routes whose check of permission a caller passes. No request has a body or a real id, so none changes anything. */
async function admitted(headers) {
  const passes = ROUTES.map(async ([name, { method, path }]) => {
    const response = await fetch(url + path.replace(/\{\w+\}/g, randomUUID()), { method, headers });
    if (response.status !== 403) {
      await response.body?.cancel();
      expect([200, 201, 400, 404, 409], name).toContain(response.status);
      return [name];
    }
    // A route that was entered may have a refusal of its own, such as that the server's settings are the operator's.
    return /^A \w+ may not do this|^This token lacks|^This takes a/.test((await response.json()).error.message)
      ? []
      : [name];
  });
  return (await Promise.all(passes)).flat();
}

const routesOf = (permissions) =>
  ROUTES.filter(([, { permission }]) => permissions.includes(permission)).map(([name]) => name);

describe('every route', () => {
  it.each(ROLES)('admits a %s exactly where the table says', async (role) => {
    expect(await admitted(people[role].headers())).toEqual(routesOf([...GRANTS[role], 'account']));
  });

  it.each(SCOPES)('admits a token with the scope %s for that alone', async (scope) => {
    const { token } = await tokenOf(people.owner, [scope]);
    expect(await admitted({ authorization: `Bearer ${token}` })).toEqual(routesOf([scope]));
  });

  it('that changes members, runners or the server is for owners', () => {
    const guarded = ROUTES.filter(
      ([, { method, path }]) => method !== 'GET' && /v1\/(members|invitations|runners|server)/.test(path),
    );
    expect(new Set(guarded.map(([, { permission }]) => permission))).toEqual(new Set(['administer']));
  });
});

it('gives a token no more than its maker has now, and ends it and its stream with the membership', async () => {
  const maker = await newMember(team, 'maintainer');
  const token = await tokenOf(maker);
  await refused(tokenOf(maker, ['administer']), 'forbidden');
  await refused(maker.call(api.createToken, { body: { name: 'Mine', kind: 'runner' } }), 'forbidden');
  const child = await tokenOf(await tokenOf(maker, ['automate']));
  await refused(child.call(api.listProjects, {}), 'forbidden');
  expect((await maker.call(api.listTokens, {})).items).toHaveLength(3);
  await refused(maker.call(api.revokeToken, { params: { id: team.id } }), 'not_found');

  const params = { id: maker.id };
  await token.call(api.changeTeam, { body: { language: 'French' } });
  await team.call(api.changeRole, { params, body: { role: 'member' } });
  await refused(token.call(api.changeTeam, { body: {} }), 'forbidden');

  const streams = await Promise.all(
    [maker.headers(), { authorization: `Bearer ${token.token}` }].map((headers) =>
      fetch(url + api.watch.path, { headers }),
    ),
  );
  expect(streams.map(({ status }) => status)).toEqual([200, 200]);
  await team.call(api.removeMember, { params });
  await Promise.all(streams.map((stream) => stream.text()));
  for (const caller of [maker, token, child]) await refused(caller.call(api.getViewer, {}), 'unauthorized');
});

it('keeps an owner in a team, even when both step down at once', async () => {
  const { id } = await people.member.call(api.createTeam, { body: { name: 'Second' } });
  const inIt = ({ headers }) => browserAt(url, { ...headers(), [TEAM_HEADER]: id });
  const [first, second] = [inIt(people.member), inIt(people.viewer)];
  await refused(first.call(api.leaveTeam, { params: { id } }), 'conflict');
  await refused(second.call(api.getViewer, {}), 'unauthorized');
  const { link } = await first.call(api.invite, { body: { role: 'owner' } });
  await second.call(api.acceptInvitation, { body: { token: tokenIn(link) } });
  const left = await Promise.allSettled([first, second].map(({ call }) => call(api.leaveTeam, { params: { id } })));
  expect(left.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
});

it('lets an invitation work once, for its address, until it expires or is revoked', async () => {
  const other = await newTeam();
  const invite = (email = undefined) => other.call(api.invite, { body: { role: 'viewer', email } });
  const accept = (person, { link }) => person.call(api.acceptInvitation, { body: { token: tokenIn(link) } });
  const [bound, revoked, expired, open] = await Promise.all([
    invite('someone@example.com'),
    invite(),
    invite(),
    invite(),
  ]);
  await other.call(api.revokeInvitation, { params: { id: revoked.id } });
  await query(databaseUrl, `UPDATE "Invitation" SET "expiresAt" = now() - interval '1 second' WHERE id = $1`, [
    expired.id,
  ]);
  await refused(accept(people.owner, bound), 'forbidden');
  await refused(accept(people.owner, revoked), 'not_found');
  await refused(accept(people.owner, expired), 'not_found');
  const taken = { token: tokenIn(open.link), name: 'Again', email: people.owner.email, password: PASSWORD };
  await refused(browserAt().call(api.signUpInvited, { body: taken }), 'conflict');
  await Promise.allSettled([accept(people.owner, open), accept(people.maintainer, open)]);
  expect((await other.call(api.listMembers, {})).items).toMatchObject([{ role: 'viewer' }]);
});

it('audits what changed, and never a secret', async () => {
  const secret = 'hidden-value';
  const { call } = people.maintainer;
  const body = { name: 'Audited', repoUrl: `https://${secret}@git.invalid/a.git`, secrets: { OLD_KEY: secret } };
  const params = { id: (await call(api.createProject, { body })).id };
  await call(api.changeProject, {
    params,
    body: {
      rules: { autoApprove: true },
      secrets: { OLD_KEY: null, API_KEY: secret },
      settings: { env: { PLAIN: secret } },
    },
  });
  await call(api.removeProject, { params });
  const { items } = await team.call(api.listAudit, { query: { area: 'projects' } });
  expect(items.map(({ action, subject }) => `${action} ${subject}`)).toEqual(
    ['removed', 'changed', 'added'].map((verb) => `${verb} the project Audited`),
  );
  expect(items[1]).toMatchObject({ actor: `Test maintainer (${people.maintainer.email})`, address: '127.0.0.1' });
  expect(items[1].details.toSorted()).toEqual([
    'Rules › auto approve: off → on',
    'Secret › API_KEY set',
    'Secret › OLD_KEY removed',
    'Settings › env › PLAIN set',
  ]);
  expect(JSON.stringify(await team.call(api.listAudit, { query: { limit: 200 } }))).not.toMatch(
    /hidden-value|inq_|long enough/,
  );
  await expect(query(databaseUrl, 'DELETE FROM "AuditEntry" WHERE id = $1', [items[0].id])).rejects.toThrow(
    'append-only',
  );
});
