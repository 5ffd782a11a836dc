import fc from 'fast-check';
import { expect, it } from 'vitest';
import { githubApiOf, issueUrl, locateIssue, locateRepository } from './forge-address';
import { FORGE_KINDS, hasCommand } from './kinds';

const meanings = (url, known = []) =>
  locateIssue(url, known).map(({ kind, baseUrl, repository, number }) => `${kind} ${baseUrl} ${repository} ${number}`);

it.each([
  [' https://www.GitHub.com/acme/shop/issues/12/#issuecomment-1 ', ['github https://github.com acme/shop 12']],
  ['https://gitlab.com/acme/web/shop/-/work_items/3?show=1', ['gitlab https://gitlab.com acme/web/shop 3']],
  ['https://gitlab.com/acme/shop/issues/3', ['gitlab https://gitlab.com acme/shop 3']],
  ['http://git.invalid:81/acme/shop/-/issues/3', ['gitlab http://git.invalid:81 acme/shop 3']],
  [
    'https://git.invalid/code/acme/shop/issues/3',
    ['gitea https://git.invalid/code acme/shop 3', 'github https://git.invalid/code acme/shop 3'],
  ],
  ['https://github.com/acme/shop/pull/12', []],
  ['https://github.com/shop/issues/12', []],
  ['https://github.com/acme/a%2Fb/issues/12', []],
  ['file:///acme/shop/issues/12', []],
  ['acme/shop#12', []],
])('reads %j', (url, expected) => {
  expect(meanings(url)).toEqual(expected);
});

it('reads back every address that it writes on a known forge', () => {
  const name = fc.stringMatching(/^\w[\w.-]{0,8}$/);
  const issue = fc.record({
    kind: fc.constantFrom(...FORGE_KINDS),
    baseUrl: fc.constantFrom('https://git.invalid', 'http://git.invalid:3000/below/it'),
    repository: fc.array(name, { minLength: 2, maxLength: 4 }).map((parts) => parts.join('/')),
    number: fc.integer({ min: 1, max: 999_999 }),
  });
  fc.assert(
    fc.property(issue, (at) => void expect(locateIssue(issueUrl(at), [at])).toEqual([at])),
    { seed: 7 },
  );
});

it.each([
  ['https://me@git.invalid:8443/acme/shop.git/', { baseUrl: 'https://git.invalid:8443', repository: 'acme/shop' }],
  ['git@github.com:acme/shop.git', { baseUrl: 'https://github.com', repository: 'acme/shop' }],
  ['ssh://git@git.invalid:2222/acme/web/shop', { baseUrl: 'https://git.invalid', repository: 'acme/web/shop' }],
  ['/srv/acme/shop.git', null],
  ['file:///srv/acme/shop.git', null],
])('finds the forge of %s', (repoUrl, expected) => {
  expect(locateRepository(repoUrl)).toEqual(expected);
});

it.each([
  ['/inquest', true],
  ['Seen it too.\r\n /Inquest please', true],
  ['```\nlog\n```\n/inquest', true],
  ['> /inquest', false],
  ['Type /inquest to file it', false],
  ['````\n```\n/inquest\n````', false],
  ['    /inquest', false],
  ['/inquest/repo/a.js:1', false],
])('finds a command in %j: %s', (comment, expected) => {
  expect(hasCommand(comment)).toBe(expected);
});

it.each([
  ['https://github.com', 'https://api.github.com'],
  ['https://acme.ghe.com', 'https://api.acme.ghe.com'],
  ['https://git.example.com', 'https://git.example.com/api/v3'],
])('finds the API of GitHub at %s', (baseUrl, api) => {
  expect(githubApiOf(baseUrl)).toBe(api);
});
