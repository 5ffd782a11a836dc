import { afterAll, beforeAll, expect, it } from 'vitest';
import { api } from '@/lib/contracts/api';
import { runnerApi } from '@/lib/contracts/runner-protocol';
import { query } from '../support/database';
import { runInquest, startInstance } from '../support/instance';
import { startMailbox } from '../support/mailbox';
import { startGitHub } from '../support/providers';
import { browserAt, newMember, PASSWORD, tokenIn } from './support/browser';
import { teamWith } from './support/team';
import { runnerInfo } from './support/protocol-client';

const ACCOUNT = { name: 'Test Owner', email: 'Owner@Example.com', password: 'correct horse', teamName: 'Testers' };
let instance, mailbox, github, anyone, admin;

beforeAll(async () => {
  [mailbox, github] = await Promise.all([startMailbox(), startGitHub()]);
  instance = await startInstance({ runner: false, env: { ...mailbox.env, ...github.env } });
  anyone = teamWith('', instance.url);
  admin = teamWith(instance.adminToken, instance.url);
});
afterAll(() => Promise.all([instance?.stop(), mailbox?.stop(), github?.stop()]));

const browser = (headers = {}) => browserAt(instance.url, headers);
const refused = (promise, code) => expect(promise).rejects.toMatchObject({ code });
const mailedToken = async (email) => tokenIn(/http\S+/.exec((await mailbox.next(email)).text)[0]);
const setServer = (body) => admin.call(api.changeServer, { body });

async function signIn(email, password) {
  const person = browser();
  await person.signIn(email, password);
  return person.headers().cookie;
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
  const byToken = await admin.send('GET', '/api/v1/me');
  expect((await me(cookie)).body).toMatchObject({ role: 'owner', team: { id: byToken.body.team.id, name: 'Testers' } });

  const write = async (origin) =>
    (await anyone.send('POST', '/api/v1/tokens', { name: 'a', kind: 'api' }, { cookie, origin })).status;
  expect([await write(instance.url), await write('http://127.0.0.1:1'), await write('null')]).toEqual([201, 403, 403]);

  await query(instance.databaseUrl, `UPDATE "Member" SET role = 'viewer'`);
  expect(await write(instance.url)).toBe(403);
  await query(instance.databaseUrl, 'DELETE FROM "Member"');
  expect((await me(cookie)).status).toBe(401);
});

it('ends other sessions on a change of password, and all on a reset by the operator’s command', async () => {
  const here = await newMember(admin, 'member', instance.url);
  const there = browser(here.headers());
  const change = (current) =>
    here.request(api.changePassword.path, {
      method: 'PUT',
      body: JSON.stringify({ current, password: 'the second one' }),
    });
  expect([(await change('a guess')).status, (await change(PASSWORD)).status]).toEqual([403, 200]);
  expect([await here.whoAmI(), await there.whoAmI()]).toEqual([here.email, undefined]);

  const command = runInquest(['reset-password', here.email.toUpperCase()], { INQUEST_DATA_DIR: instance.dataDir });
  expect(await command.exited).toBe(0);
  expect(command.output()).toContain(`${instance.url}/reset-password?token=`);
  const body = { token: tokenIn(command.output().trim()), password: 'the third one' };
  await anyone.call(api.resetPassword, { body });
  await refused(anyone.call(api.resetPassword, { body }), 'forbidden');
  expect(await here.whoAmI()).toBeUndefined();
  await here.signIn(here.email, body.password);
  expect(await here.whoAmI()).toBe(here.email);
});

it('throttles wrong passwords by the real address, also for an account that does not exist', async () => {
  const guess = (n) =>
    browser({ 'x-forwarded-for': `192.0.2.${n}`, 'x-inquest-peer': `192.0.2.${n}` }).signIn('ghost@example.com');
  await guess(0);
  // Each guess costs a slow hash, so most of the count is written in.
  await query(
    instance.databaseUrl,
    `UPDATE "RateCount" SET count = 9 WHERE count = 1 AND "endsAt" < now() + interval '16 minutes'`,
  );
  const replies = await Promise.all([1, 2, 3].map(guess));
  expect(replies.map(({ status }) => status).sort()).toEqual([302, 429, 429]);
  const refusal = replies.find(({ status }) => status === 429);
  expect(Number(refusal.headers.get('retry-after'))).toBeGreaterThan(0);
  expect((await refusal.json()).error).toMatchObject({
    code: 'rate_limited',
    message: expect.stringContaining('10 wrong passwords'),
  });
  await query(instance.databaseUrl, `UPDATE "RateCount" SET "endsAt" = now() - interval '1 second'`);
  expect((await guess(4)).status).toBe(302);
});

it('takes sign-ups only while they are open, by a mailed link, and tells only the mailbox what exists', async () => {
  const body = { name: 'New', email: 'new@example.com', password: PASSWORD, teamName: 'Newcomers' };
  await refused(anyone.call(api.signUp, { body }), 'forbidden');
  await setServer({ openSignUp: true });
  for (const email of [body.email, 'owner@example.com']) await anyone.call(api.requestSignUp, { body: { email } });
  await anyone.call(api.requestReset, { body: { email: 'nobody@example.com' } });
  const token = await mailedToken(body.email);
  expect((await mailbox.next('owner@example.com')).text).toContain('already has an account');
  await refused(anyone.call(api.signUp, { body: { ...body, token, email: 'other@example.com' } }), 'forbidden');
  await anyone.call(api.signUp, { body: { ...body, token } });
  await setServer({ openSignUp: false });

  const person = browser();
  await person.signIn(body.email);
  await refused(person.call(api.changeServer, { body: { shareRunners: true } }), 'forbidden');
  await person.call(api.renameTeam, { body: { name: 'Mine\r\nBcc: nobody@example.com' } });
  expect(await person.call(api.invite, { body: { role: 'viewer', email: 'guest@example.com' } })).toHaveProperty(
    'link',
    null,
  );
  expect((await mailbox.next('guest@example.com')).headers).not.toMatch(/^Bcc/im);
  expect(mailbox.letters.flatMap(({ to }) => to)).not.toContain('nobody@example.com');
});

it('lets GitHub open an account only by an invitation, or by an address that both sides have verified', async () => {
  async function arrive(identity, from = '/', person = browser()) {
    github.as(identity);
    return [await person.throughProvider('github', from), await person.whoAmI()];
  }
  const stranger = { id: 1, email: 'stranger@example.com', verified: true };
  expect(await arrive(stranger)).toEqual(['/sign-in?error=closed', undefined]);
  const { pathname } = new URL((await admin.call(api.invite, { body: { role: 'member' } })).link);
  expect(await arrive(stranger, pathname)).toEqual([pathname, stranger.email]);
  expect(await arrive({ ...stranger, email: 'renamed@example.com' })).toEqual(['/', stranger.email]);

  const twin = { ...stranger, id: 2 };
  expect(await arrive({ ...twin, verified: false })).toEqual(['/sign-in?error=unverified', undefined]);
  expect(await arrive(twin)).toEqual(['/', stranger.email]);

  const unproven = await newMember(admin, 'viewer', instance.url);
  const own = { id: 3, email: unproven.email, verified: true };
  expect(await arrive(own)).toEqual(['/sign-in?error=connect_first', undefined]);
  expect(await arrive(stranger, '/account', unproven)).toEqual(['/account?error=taken', unproven.email]);
  expect(await arrive(own, '/account', unproven)).toEqual(['/account', unproven.email]);
  expect(await arrive(own)).toEqual(['/', unproven.email]);
});

it('shares the operator’s sandboxed runners only when told to, and shows no team another’s job', async () => {
  const { secret } = await admin.call(api.createToken, { body: { name: 'Shared', kind: 'runner' } });
  const runner = teamWith(secret, instance.url);
  const claim = async (sandbox) =>
    (
      await runner.call(runnerApi.claim, {
        body: { runner: runnerInfo({ name: sandbox, sandbox, unconfined: true }), waitSeconds: 0 },
      })
    ).job;
  const person = await newMember(admin, 'viewer', instance.url);
  const { id } = await person.call(api.createTeam, { body: { name: 'Guests' } });
  const guest = browser({ ...person.headers(), 'x-inquest-team': id });
  await guest.call(api.createProject, { body: { name: 'Theirs', repoUrl: 'https://git.invalid/theirs.git' } });
  expect(await claim('unshare')).toBeNull();
  expect((await guest.call(api.listRunners, {})).items).toEqual([]);

  await setServer({ shareRunners: true });
  expect(await claim('none')).toBeNull();
  const job = await claim('unshare');
  expect((await guest.call(api.listRunners, {})).items).toMatchObject([
    { borrowed: true, jobs: [{ project: 'Theirs' }] },
  ]);
  const [, own] = (await admin.call(api.listRunners, {})).items;
  expect(own).toMatchObject({ jobs: [], otherJobs: 1 });
  await refused(guest.call(api.revokeRunner, { params: { id: own.id } }), 'not_found');
  await refused(guest.call(api.createProject, { body: { name: 'Local', repoUrl: '/srv/repository' } }), 'forbidden');
  const result = { type: 'blocked', reason: 'Not read.', runIds: [] };
  await runner.call(runnerApi.finish, { params: { id: job.id }, body: { attempt: 1, result } });
  expect((await guest.call(api.listProjects, {})).items).toMatchObject([{ problem: 'Not read.' }]);
});
