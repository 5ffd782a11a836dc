import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { z } from 'zod';
import { listen } from '@/test/support/stand-ins/listen';
import { jsonApi } from './json-api';
import { retryAfterOf } from './judge-answer';

afterEach(() => vi.unstubAllEnvs());

async function serve(handle, host = undefined) {
  const server = await listen(handle, host);
  onTestFinished(server.stop);
  return server;
}
/** Linux has the first, and macOS only the second. */
const serveElsewhere = (handle) => serve(handle, '127.0.0.2').catch(() => serve(handle, '::1'));
const get = (url, credentials = null) => jsonApi(url, credentials).get('/', z.unknown());
const allow = (list) => vi.stubEnv('INQUEST_PRIVATE_ADDRESSES', list);

describe('a private address', () => {
  it.each(['127.0.0.1', 'localhost', '2130706433', '[::ffff:127.0.0.1]'])('is refused as %s', async (host) => {
    allow('');
    const server = await serve(() => [200, {}]);
    await expect(get(server.url.replace('127.0.0.1', host))).rejects.toMatchObject({
      message: expect.stringContaining('INQUEST_PRIVATE_ADDRESSES'),
      facts: expect.not.objectContaining({ transient: true }),
    });
    expect(server.requests).toEqual([]);
  });

  it.each(['127.0.0.1', '10.0.0.0/8, 127.0.0.0/31'])(
    'is called where %s is allowed, but leads to no other',
    async (list) => {
      allow(list);
      const other = await serveElsewhere(() => [200, {}]);
      const server = await serve(() => [302, '', { location: other.url }]);
      await expect(get(server.url)).rejects.toThrow('has a private address');
      expect([server.requests.length, other.requests.length]).toEqual([1, 0]);
    },
  );
});

it('takes a token along a redirect only within its origin, and not for ever', async () => {
  allow('127.0.0.1');
  const other = await serve(() => [200, { moved: true }]);
  const server = await serve(({ url }) => [301, '', { location: url.pathname === '/' ? '/renamed' : other.url }]);
  expect(await get(server.url, { scheme: 'Bearer', token: 'secret' })).toEqual({ moved: true });
  const sent = [...server.requests, ...other.requests].map(({ headers }) => headers.authorization);
  expect(sent).toEqual(['Bearer secret', 'Bearer secret', undefined]);
  await expect(get((await serve(() => [302, '', { location: '/' }])).url)).rejects.toThrow('answered 302');
});

it('refuses an answer that is too large, or is not what was asked for', async () => {
  allow('127.0.0.1');
  await expect(get((await serve(() => [200, Buffer.alloc(17 * 2 ** 20)])).url)).rejects.toThrow('limit of 16 MB');
  const { url } = await serve(() => [200, '<html>Sign in</html>']);
  await expect(jsonApi(url, null).get('/', z.object({}))).rejects.toThrow('does not answer as this kind of forge');
});

it.each([
  [429, { 'retry-after': '7', 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': '1900' }, '', 7],
  [403, { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': '1900' }, '', 900],
  [403, { 'x-ratelimit-remaining': '41', 'x-ratelimit-reset': '1900' }, 'a secondary rate limit', 60],
  [503, { 'retry-after': new Date(1_030_000).toUTCString() }, '', 30],
  [429, { 'retry-after': '99999999' }, '', 3600],
  [403, { 'x-ratelimit-remaining': '41' }, 'Resource not accessible', undefined],
  [503, {}, '', undefined],
])('reads %i with %o and %j as a wait of %s seconds', (status, headers, text, seconds) => {
  expect(retryAfterOf({ status, headers, text }, 1_000_000)).toBe(seconds);
});
