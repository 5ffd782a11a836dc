import { afterAll, beforeAll, expect, it } from 'vitest';
import { query } from '../support/database';
import { startInstance } from '../support/instance';
import { teamWith } from './support/team';

const ACCOUNT = { name: 'Test Owner', email: 'Owner@Example.com', password: 'correct horse', teamName: 'Testers' };
let instance, anyone;

beforeAll(async () => {
  instance = await startInstance({ runner: false });
  anyone = teamWith('', instance.url);
});
afterAll(() => instance?.stop());

const cookiesOf = (response) =>
  response.headers
    .getSetCookie()
    .map((cookie) => cookie.split(';')[0])
    .join('; ');

async function signIn(email, password) {
  const form = await fetch(`${instance.url}/api/auth/csrf`);
  const body = new URLSearchParams({ ...(await form.json()), email, password });
  const request = { method: 'POST', body, headers: { cookie: cookiesOf(form) }, redirect: 'manual' };
  return cookiesOf(await fetch(`${instance.url}/api/auth/callback/credentials`, request));
}

it('makes one first account, from the printed link only, whose session counts only while it is a member', async () => {
  const token = new URL(instance.setupLink).searchParams.get('token');
  const setUp = async (fields) => (await anyone.send('POST', '/api/v1/setup', { ...ACCOUNT, token, ...fields })).status;
  expect([await setUp({ token: 'guess' }), await setUp({ password: 'short' })]).toEqual([403, 400]);
  expect((await Promise.all([setUp({}), setUp({})])).sort()).toEqual([201, 409]);

  const me = (cookie) => anyone.send('GET', '/api/v1/me', undefined, { cookie });
  expect((await me(await signIn(ACCOUNT.email, 'wrong horse'))).status).toBe(401);
  expect((await me(await signIn('nobody@example.com', ACCOUNT.password))).status).toBe(401);
  const cookie = await signIn(' owner@example.COM', ACCOUNT.password);
  const admin = await teamWith(instance.adminToken, instance.url).send('GET', '/api/v1/me');
  expect((await me(cookie)).body).toMatchObject({ role: 'owner', team: { id: admin.body.team.id, name: 'Testers' } });

  const write = async (origin) =>
    (await anyone.send('POST', '/api/v1/tokens', { name: 'a', kind: 'api' }, { cookie, origin })).status;
  expect([await write(instance.url), await write('http://127.0.0.1:1'), await write('null')]).toEqual([201, 403, 403]);

  await query(instance.databaseUrl, `UPDATE "Member" SET role = 'viewer'`);
  expect(await write(instance.url)).toBe(403);
  await query(instance.databaseUrl, 'DELETE FROM "Member"');
  expect((await me(cookie)).status).toBe(401);
});
