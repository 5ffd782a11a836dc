import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { javascriptReproduce } from '../ecosystems/node/reproduce';
import { readProgram as readJavaScript } from '../ecosystems/node/reproduce/program';
import { pythonReproduce } from '../ecosystems/python/reproduce';
import { readProgram as readPython } from '../ecosystems/python/reproduce/program';
import { snippetCandidates } from '../reproducers/snippet/candidates';
import { shellCandidates } from '../reproducers/shell/candidates';
import { readSteps } from '../reproducers/shell/commands';
import { environmentOf } from './environment';
import { readReport } from './read-report';
import { goodReleases } from './releases';
import { readNote } from './remarks';

const read = (description) => readReport({ title: '', description, answers: [] });
const wanted = (claims) =>
  claims
    .filter(({ role, outcome }) => role === 'expected' && !outcome.loose)
    .map(({ outcome }) => outcome.text ?? outcome.kind);

describe('the expected value', () => {
  it.each([
    'I would have expected to get `3` here, but I got `4`.',
    'The result is `4` while it should be `3`.',
    'This logs 4. The right answer is 3.',
    'That gives `4`, whereas `3` is correct.',
    '`4` is printed. `3` was expected.',
    'Instead of returning `3`, it returns `4`.',
    'It prints `4`, not `3`.',
    'It should print `3`, not `4`.',
    'Per the standard the answer has to be `3`.',
    "I'd like it to return `3`.",
    'I was hoping for `3`.',
    "Shouldn't it be `3`?",
    'Must the result not be `3`?',
    "Why wasn't it `3`?",
    'Why does it not return `3`?',
    'I expected `3` to be returned.',
    '### Expected behavior\n`3` is printed.',
    'Up to 2.0.1 we got `3`, which is right.',
    'It should not throw but return `3`.',
    'I expected `3` and saw `4`.',
    'It should round to `3`.',
    '**Expected output (as in 1.2.0):** 3',
    'Expected: 3\nReceived: 4',
    '```\nExpected: 3\nReceived: 4\n```',
    'Expected:\n\n<pre>3</pre>',
    'Erwartet: `3`',
  ])('is found in %j', (text) => expect(wanted(read(text).claims)).toEqual(['3']));

  it.each([
    '=> 4 (expected 3)',
    '4, but 3 is expected',
    'expected: 3, actual: 4',
    'got 4 want 3',
    '4 <- wrong, should be 3',
    'TypeError: bad thing, expected 3',
    '=> 4, expected 3 because of the offset',
    '=> 4\nexpected 3',
  ])('is found in the comment %j', (note) => expect(wanted(readNote(note))).toEqual(['3']));

  it.each([
    'With `strict` it returns `5` as expected.',
    'It should work with `strict: true`.',
    'It should return `null` or `undefined`.',
    'This should be rejected.',
    "Isn't it a bug that it returns `4`?",
    'It should handle the error.',
    'It should not crash, hang or throw.',
    'It should behave the same way in every locale.',
    'I expected 1, 2, 3',
    "Expected `hash:''` will drop the fragment.",
    'I expected `%20` to be decoded.',
    '### Expected behavior\n`a b` is not split.',
    '<!--\nExpected: `3`\n-->',
    '```\nError: bad token, expected 3\n```',
  ])('is not read into %j', (text) => expect(wanted(read(text).claims)).toEqual([]));
});

describe('what was seen', () => {
  const seen = (text) =>
    read(text)
      .claims.filter(({ role, outcome }) => role === 'actual' && !outcome.loose)
      .map(({ outcome }) => outcome.text ?? outcome.name);

  it.each([
    ['Running it without arguments prints `4`.', ['4']],
    ['With no options it gives `4`.', ['4']],
    ['It ends without any error.', []],
    ['It no longer returns `4`.', []],
    ['KeyError on an empty list', ['KeyError']],
    ['It prints:\n> 4', ['4']],
    ['## 🐛 Observed result ##\n`4`', ['4']],
    ['```\nKeyError      Traceback (most recent call last)\nCell In[2], line 1\n\nKeyError: 4\n```', ['KeyError']],
  ])('in %j is %j', (text, values) => expect(seen(text)).toEqual(values));
});

it.each([
  ['Save this as `conf/app.ini`:\n```\n[a]\n```', 'app.ini'],
  ['```yaml\n# app.yml\n[a]\n```', 'app.yml'],
  ['See https://example.com/app.ini\n```\n[a]\n```', null],
])('the file in %j is named %j', (text, name) => expect(read(text).documents).toMatchObject([{ name, text: '[a]' }]));

it.each([
  ['- Time zone: GMT+08:00', { TZ: 'Etc/GMT-8' }],
  ['- Your timezone: "Europe/Oslo"', { TZ: 'Europe/Oslo' }],
  ['- Time zone: UTC+5:30', {}],
  ["  timeZone: 'Europe/Oslo'", {}],
])('%j sets %j', (text, env) => expect(environmentOf(text)).toEqual(env));

describe('a release that is called good', () => {
  it.each([
    ['It works in 2.0.1 and fails in 2.1.0.', '2.0.1'],
    ['v2.0.1 is OK, 2.1.0 is not.', '2.0.1'],
    ['They rendered fine on 1.x.', '1.x'],
    ['This passed on version 5.', '5'],
    ['Since we moved from 3.0.1 to 3.0.2 it is garbage.', '3.0.1'],
    ['Last good commit: 1a2b3c4d', '1a2b3c4d'],
  ])('is found in %j', (text, name) => expect(goodReleases(text)).toEqual([{ name, before: false, firm: true }]));

  it.each(['It does not work in 2.1.0.', 'It works on Node 20.1.0.', 'We use 2.0.7.'])('is not read into %j', (text) =>
    expect(goodReleases(text)).toEqual([]),
  );
});

describe('any text', () => {
  const PIECES = [
    '```',
    '```js\n',
    '`',
    '\n',
    '\n\n',
    '    ',
    '> f(',
    '>>> ',
    '$ ',
    '... ',
    '(',
    ')',
    '[',
    '{',
    '}',
    "'",
    '"',
    '“',
    '\\',
    '// => ',
    '# ',
    '/*',
    '|',
    '<!--',
    '<pre>',
    'Expected: ',
    '### Actual\n',
    ' should be ',
    ' instead of ',
    'constructor',
    'TypeError: ',
    'const a = ',
    'f(1)',
    'print(a)',
    'console.log(a)',
    'assert',
    'it("a", () => {',
    'def test():\n ',
    '1.2.3',
    '1',
    ', ',
    '. ',
    'same',
    'node -e ',
  ];
  const piece = fc.oneof(
    { weight: 9, arbitrary: fc.constantFrom(...PIECES) },
    fc.string({ unit: 'binary', maxLength: 3 }),
  );
  const texts = fc.array(piece, { maxLength: 30, size: 'max' }).map((pieces) => pieces.join(''));

  function readEverything(text) {
    const report = readReport({
      title: text.slice(0, 300),
      description: text,
      expected: text,
      answers: [{ question: 'What should `f()` give?', answer: text }],
    });
    for (const { code } of snippetCandidates(report, javascriptReproduce)) readJavaScript(code);
    for (const { code } of snippetCandidates(report, pythonReproduce)) readPython(code);
    for (const { code } of shellCandidates(report, () => true)) readSteps(code, () => false);
    return {
      ...report,
      releases: goodReleases(text),
      env: environmentOf(text),
      notes: readNote(text),
    };
  }

  it('is read without a crash, and the same with any line ends', () => {
    fc.assert(
      fc.property(texts, (text) => {
        const plain = text.replaceAll('\r', '');
        readEverything(text);
        expect(read(plain.replaceAll('\n', '\r\n'))).toEqual(read(plain));
      }),
      { seed: 7, numRuns: 100 },
    );
  });

  it('sets no variable that a shell would read as more than a word', () => {
    fc.assert(
      fc.property(texts, (text) =>
        Object.values(environmentOf(`TZ=${text}`)).every((value) => /^[\w./+-]*$/.test(value)),
      ),
      { seed: 7 },
    );
  });
});
