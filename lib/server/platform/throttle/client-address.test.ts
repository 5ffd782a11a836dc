import { afterEach, expect, it, vi } from 'vitest';
import { clientAddress } from './client-address';

afterEach(() => vi.unstubAllEnvs());

it.each([
  ['', '192.0.2.1', '10.0.0.1'],
  ['1', '192.0.2.1, 192.0.2.2', '192.0.2.2'],
  ['2', '192.0.2.1, 192.0.2.2:4711, 10.0.0.2', '192.0.2.2'],
  ['2', '192.0.2.1', '10.0.0.1'],
  ['1', 'anything', '10.0.0.1'],
  ['1', '[2001:db8::7]:443', '2001:db8:0:0::/64'],
])('behind %j proxies reads %j as %s', (proxies, forwarded, address) => {
  vi.stubEnv('INQUEST_PROXIES', proxies);
  expect(clientAddress(new Headers({ 'x-forwarded-for': forwarded, 'x-inquest-peer': '::ffff:10.0.0.1' }))).toBe(
    address,
  );
});
