import { expect, it, onTestFinished } from 'vitest';
import { runnerApi } from '@/lib/contracts/runner-protocol';
import { listen } from '@/test/support/stand-ins/listen';
import { connectRunner } from './connect-runner';
import { isTransient } from './uplink';

const BODY = { attempt: 1, reason: 'Größe 🙂' };

async function releaseAt(handle, signal = undefined) {
  const { url, stop } = await listen(handle);
  onTestFinished(stop);
  return connectRunner(url, 'made-up')(runnerApi.release, { params: { id: 'a/b' }, body: BODY }, signal);
}

it('sends the token and any text, and reads a reply of many packets', async () => {
  const echo = ({ url, headers, bytes }) => [200, [url.pathname, headers.authorization, `${bytes}`.repeat(50_000)]];
  expect(await releaseAt(echo)).toEqual([
    '/api/v1/runner/jobs/a%2Fb/release',
    'Bearer made-up',
    JSON.stringify(BODY).repeat(50_000),
  ]);
});

it('throws the app’s refusal as final', async () => {
  const error = { code: 'stale_attempt', message: 'Too late.' };
  const thrown = await releaseAt(() => [409, { error }]).catch((refusal) => refusal);
  expect(thrown).toMatchObject(error);
  expect(isTransient(thrown)).toBe(false);
});

it.each([
  ['a proxy’s page', [502, '<h1>Bad Gateway</h1>'], '502 Bad Gateway'],
  ['a redirect, which would carry the token elsewhere', [307, '', { location: '/elsewhere' }], '307'],
  ['a dropped connection', null, 'socket hang up'],
  ['a reply that is cut off', [200, '{}', { 'content-length': 9, connection: 'close' }], 'aborted'],
])('takes %s for an outage', async (_, answer, message) => {
  const thrown = await releaseAt(() => answer).catch((failure) => failure);
  expect(thrown.message).toContain(message);
  expect(isTransient(thrown)).toBe(true);
});

it('ends on its signal, with the signal’s reason', async () => {
  const caller = new AbortController();
  const neverAnswer = () => new Promise(() => caller.abort(new Error('Shut down')));
  await expect(releaseAt(neverAnswer, caller.signal)).rejects.toThrow('Shut down');
});
