import { expect, it, onTestFinished } from 'vitest';
import { api } from '@/lib/contracts/api';
import { startInstance } from '../support/instance';
import { browserAt, newMember } from './support/browser';
import { teamWith } from './support/team';

it('ends one session and its live streams on every copy of the app, and no other session', async () => {
  const INQUEST_SECRET = 'c'.repeat(64);
  const first = await startInstance({ runner: false, env: { INQUEST_SECRET } });
  onTestFinished(first.stop);
  const env = { INQUEST_SECRET, DATABASE_URL: first.databaseUrl, INQUEST_ADMIN_TOKEN: first.adminToken };
  const second = await startInstance({ runner: false, env });
  onTestFinished(second.stop);

  const laptop = await newMember(teamWith(first.adminToken, first.url), 'member', first.url);
  const phone = browserAt(first.url);
  await phone.signIn(laptop.email);
  const { cookie } = laptop.headers();
  const withOldCookie = (path) =>
    Promise.all([first, second].map(({ url }) => fetch(url + path, { headers: { cookie } })));
  const streams = await withOldCookie(api.watch.path);
  expect(streams.map(({ status }) => status)).toEqual([200, 200]);

  await laptop.signOut();
  expect((await withOldCookie('/api/v1/me')).map(({ status }) => status)).toEqual([401, 401]);
  for (const renewal of await withOldCookie('/api/auth/session')) expect(await renewal.json()).toBeNull();
  // Each ends, or the test runs into its time limit.
  await Promise.all(streams.map((stream) => stream.text()));
  expect(await phone.whoAmI()).toBe(laptop.email);
});
