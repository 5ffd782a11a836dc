import fc from 'fast-check';
import { expect, it } from 'vitest';
import { submoduleAddresses } from './submodule-addresses';

const shown = (url, written, anonymous = false) =>
  submoduleAddresses({ url, anonymous }, written).map((to) => (to.anonymous ? `anonymous ${to.url}` : to.url));

const [HTTPS, SSH] = ['https://forge.test/team/shop.git', 'git@forge.test:team/shop.git'];

it.each([
  [HTTPS, '../rates.git', ['https://forge.test/team/rates.git']],
  [SSH, '../../other/rates', ['git@forge.test:other/rates']],
  [HTTPS, 'https://forge.test/other/rates', ['https://forge.test/other/rates']],
  [HTTPS, 'git@forge.test:team/rates', ['https://forge.test/team/rates', 'anonymous https://forge.test/team/rates']],
  [SSH, 'https://forge.test/team/rates', ['git@forge.test:team/rates', 'anonymous https://forge.test/team/rates']],
  [HTTPS, 'https://forge.test:8443/rates', ['anonymous https://forge.test:8443/rates']],
  [HTTPS, 'http://forge.test/rates', ['anonymous http://forge.test/rates']],
  [HTTPS, 'https://forge.test@other.test/rates', ['anonymous https://forge.test@other.test/rates']],
  [SSH, 'ssh://git@other.test:22/rates', ['anonymous https://other.test/rates']],
  [HTTPS, 'git://other.test/rates', ['anonymous https://other.test/rates']],
  ['/srv/git/shop.git', '../rates.git', ['/srv/git/rates.git']],
  ['file:///srv/git/shop/.git', '/srv/git/rates', ['/srv/git/rates']],
  ['/srv/git/shop.git', 'https://forge.test/rates', ['anonymous https://forge.test/rates']],
])('from %s, %s leads to %j', (parent, written, addresses) => {
  expect(shown(parent, written)).toEqual(addresses);
});

it.each([
  [HTTPS, '/srv/git/rates'],
  [HTTPS, 'file:///srv/git/rates'],
  [HTTPS, '../../../other.test/rates'],
  [HTTPS, 'ext::sh -c true'],
  [HTTPS, '--upload-pack=true'],
  [HTTPS, 'rates'],
  ['/srv/git/shop.git', '../../private/rates'],
  ['/srv/git/shop.git', '/srv/git/../private'],
  ['/srv/git/shop.git', 'file:///srv/git/%2e%2e/private'],
])('from %s, %s leads nowhere', (parent, written) => {
  expect(shown(parent, written)).toEqual([]);
});

it('gives no credential to what a submodule on another host names', () => {
  expect(shown('https://other.test/a/b', '../c', true)).toEqual(['anonymous https://other.test/a/c']);
  expect(shown('https://other.test/a/b', HTTPS, true)).toEqual([`anonymous ${HTTPS}`]);
});

it('never leads to a local path, nor with a credential to another server', () => {
  const part = fc.constantFrom(
    '../',
    './',
    '/',
    '//',
    ':',
    '@',
    '\\',
    '#',
    'https://',
    'ssh://',
    'file://',
    'git@',
    'forge.test',
    'other.test',
  );
  const holds = (parts) =>
    submoduleAddresses({ url: HTTPS, anonymous: false }, parts.join('')).every(({ url, anonymous }) =>
      url.startsWith(anonymous ? 'https://' : 'https://forge.test/'),
    );
  fc.assert(fc.property(fc.array(part, { maxLength: 8 }), holds), { seed: 1, numRuns: 5000 });
});
