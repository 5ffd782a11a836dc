import { describe, expect, it } from 'vitest';
import { exitCodeIn, fenced, useProject } from '@/test/support/reproduce';

const kit = useProject(
  (pick) => ({
    'package.json': '{ "name": "kit", "main": "index.js" }',
    'node_modules/other/index.js': "exports.parse = () => { throw new Error('other is at fault'); };",
    'index.js': String.raw`
exports.first = (names) => ${pick('null', 'names[0]')};
exports.build = ({ url, hash }) => ${pick('url', "url.split('#')[0] + hash")};
exports.isHex = (text) => /^#[a-f]{3}${pick('', '$')}/.test(text);
exports.check = (n) => (${pick('true', 'n % 1 === 0')} ? { ok: true, data: n } : { ok: false, error: new Error('no') });
exports.slug = (text) => text.replace(/\W${pick('', '+')}/g, '-');
exports.size = (bytes) => bytes / 1024 + ' ${pick('kB', 'KiB')}';
exports.list = (items) => items.map((item, i) => 'item ' + item + ' is number ' + ${pick('Math.min(i, 1)', 'i')}).join('\n');
exports.stats = (list) => ({ count: list.length${pick(' - 1', '')}, unit: '${pick('items', 'pieces')}' });
exports.split = (text) => { ${pick("if (!text) throw new Error('nothing to split');", '')} return [text]; };
exports.name = (text) => { ${pick('', "if (!text) throw new Error('no name');")} return text; };
exports.day = (y, m, d) => new Date(Date.UTC(y, m${pick('', ' - 1')}, d)).toISOString();
exports.half = (n) => Math.floor(n / 2);
exports.port = (text) => { if (text === '') throw new Error('the port is empty'); return Number(text); };
exports.load = () => { ${pick('', "process.env.MODE = 'fast';")} };
exports.stringify = (list) => '[' + list.join('${pick(' ', ',')}') + ']';
exports.parse = (text) => { if (/ /.test(text)) throw new Error('a comma is missing'); return JSON.parse(text); };
exports.box = (text) => ['+--+', ...text.split(${pick("'|'", '/[|;]/')}), '+-' + text.length + '+'].join('\n');
exports.page = () => 'head${pick('\\n', ' ')}line\n\nbody';
exports.find = (id) => (id < 0 ? ${pick('{}', 'null')} : { id });
exports.text = { keys: (object) => Object.keys(object)${pick('.reverse()', '')}.join() };
exports.old = () => { throw new Error('old() was removed in 1.0'); };
class Gap {
  #values = ${pick('{ years: 0, days: 366 }', '{ years: 1, days: 0 }')};
  toObject() { return this.#values; }
  toString() { return 'P' + this.#values.days + 'D'; }
}
exports.gap = () => new Gap();
exports.span = () => ({ values: new Gap().toObject(), format() {} });`,
  }),
  { test: '' },
);

const js = (...lines: string[]) => fenced('js', "const kit = require('kit');", ...lines);
const out = (...lines: string[]) => fenced('', ...lines);
const GAP = 'Actual: `g` is `{ years: 0, days: 366 }`.\nExpected: `g` should be `{ years: 1, days: 0 }`.';
const HEX = 'I would expect `isHex` to return `false` here, but it returns `true`.';
const BUILT_IN_URL = `**What the built-in \`URL\` does**${fenced(
  'ts',
  'const link = new URL("https://example.com/#a");',
  'link.hash = "";',
  'link.toString(); // -> https://example.com/',
)}`;

describe('a reproducer that passes with the fix is written from', () => {
  it.each(
    Object.entries({
      'printed JSON': js("console.log(JSON.stringify(kit.first(['oak'])));") + "It prints `null` instead of `'oak'`.",
      'an inspected value': js("console.log(require('util').inspect(kit.first(['oak']))); // null, expected \"oak\""),
      'the plain form that a method gives': js('const g = kit.gap();') + GAP,
      'the plain form that a field holds': js('const g = kit.span();') + GAP,
      'one part of the value': js('kit.check(2.5)  // { ok: true } — should be false'),
      'a part set against a part': js('kit.check(2.5)  // { ok: true }, expected { ok: false }'),
      'a part with no word of what was seen': js('kit.check(2.5)  // should be { ok: false }'),
      'a part that is named': js('console.log(kit.check(2.5));') + '`ok` should be `false`.',
      'an input in prose': { title: 'isHex accepts trailing text', description: `\`#fff and more\`. ${HEX}` },
      'a result beside a comparison':
        js(
          "console.log(kit.build({ url: 'https://example.com/#a', hash: '' }));",
          "console.log(new URL('https://example.com/#a').origin);",
        ) + 'Expected: `https://example.com/`',
      'an effect that no name carries': js(
        'kit.load();',
        "console.log(process.env.MODE); // undefined, expected 'fast'",
      ),
      'a crash with a sketch after it':
        js("const parts = kit.split('');", 'save(parts);') + out('Error: nothing to split'),
      'a value beside an assertion of the wrong one': js(
        "const id = kit.slug('a & b'); // 'a---b', expected 'a-b'",
        "assert.strictEqual(id, 'a---b');",
      ),
      'an error that is wanted of an earlier line':
        js("const name = kit.name('');", 'console.log(name.length);') + 'This should throw.',
      'a stream, which looking at it does not use up': js(
        "const input = require('stream').Readable.from(['a & b']);",
        'for await (const text of input) console.log(kit.slug(text)); // a---b, expected a-b',
      ),
      'output that is called invalid, and that the project cannot read back':
        js('console.log(kit.stringify([1, 2]));') + `The output is invalid:${out('[1 2]')}`,
      'a block that corrects one of two prints':
        js("console.log(kit.box('a;b|c|d'));", "console.log(kit.box('e|f'));") +
        `${out('+--+', 'a;b', 'c', 'd', '+-7+', '+--+', 'e', 'f', '+-3+')}Expected:${out('+--+', 'a', 'b', 'c', 'd', '+-7+')}`,
      'a block that loses a blank line in passing':
        js('console.log(kit.page());') +
        `Actual:${out('head', 'line', '', 'body')}Expected:${out('head line', 'body')}`,
      'a complaint that names what is missing':
        js('const found = kit.find(-1);', 'console.log(!found);') + '`find()` is not returning null.',
      'an assertion inside a function': js(
        'function main() {',
        "  console.assert(kit.slug('a & b') === 'a-b');",
        '}',
        'main();',
      ),
      'a key with no quotes, for a member of a member with no import': fenced(
        'js',
        "kit.text.keys({ content-type: 1, b: 2 }); // 'b,content-type', expected 'content-type,b'",
      ),
      'a call that is repeated under "Expected" with its result':
        js("kit.slug('a & b')", "=> 'a---b'") + `Expected:${fenced('js', "kit.slug('a & b')", "=> 'a-b'")}`,
      'a value that a good release bears out':
        js("kit.slug('a & b'); // 'a---b', expected 'a-b'") + 'It works in 1.0.0.',
    }),
  )('%s', async (_, report) => {
    expect(await kit.outcome(report)).toEqual([1, 0]);
  });
});

describe('a question takes the place of a reproducer for', () => {
  it.each([
    [
      'a snippet that is only a comparison',
      `Expected \`hash:''\` will drop the fragment, but it stays.${fenced('ts', 'const link = kit.build({ url: window.location.toString(), hash: "" });')}${BUILT_IN_URL}`,
      'kit.build(',
    ],
    [
      'a day that is set against a moment',
      `${js('console.log(kit.day(2024, 3, 5));')}Actual: \`2024-04-05T00:00:00.000Z\`\n\nExpected: \`2024-03-05\``,
      'What should `kit.day(',
    ],
    [
      'a comparison after a snippet that runs',
      `${js("const link = kit.build({ url: 'https://example.com/#a', hash: '' });")}${BUILT_IN_URL}I see \`https://example.com/\` there, and expected \`https://example.com\`.`,
      'What should `kit.build(',
    ],
    [
      'an assertion that runs none of the project',
      fenced('js', 'assert.strictEqual(Math.round(-0.5), 0);'),
      'complete example',
    ],
    [
      'a value that the project, though imported, has no part in',
      js("console.log(require('os').EOL.length); // 1, expected 2"),
      'complete example',
    ],
    [
      'a choice of results in one block',
      js("console.log(kit.slug('a & b'));") + `Actual:${out('a---b')}Expected slug:${out('a-b', '# or', 'a_b')}`,
      'What should',
    ],
    [
      'a choice of results in two blocks',
      js("console.log(kit.slug('a & b'));") + `Actual:${out('a---b')}Expected:${out('a_b')}or${out('a-b')}`,
      'What should',
    ],
    [
      'output that cannot be read back, but that nobody calls invalid',
      js('console.log(kit.stringify([1, 2]));') + `It prints:${out('[1 2]')}`,
      'What should',
    ],
    [
      'another error than the one above the trace',
      js("kit.port('');") + `throws${out('(no reason)', '    at port (node_modules/kit/index.js:3:9)')}`,
      'does not mention',
    ],
    ['a function that has been removed', js('kit.old();') + 'It throws.', 'does not mention'],
    [
      'a snippet after one that is called correct',
      `Correct with one word:${js("kit.slug('a');")}With two:${js("kit.slug('a & b');")}`,
      "What should `kit.slug('a & b')`",
    ],
    ['a shell session that runs none of it', out('$ expr 7 / 2', '3') + 'Expected: `3.5`', 'complete example'],
    [
      'an expected value that the good release does not give',
      js("kit.slug('a & b'); // 'a---b', expected 'a_b'") + 'Broken since 1.1.0.',
      "On v1.0.0, which the report calls good, it gives `'a-b'`",
    ],
    [
      'an error that the good release has too',
      js("kit.port('') // Error: the port is empty") + 'It works in 1.0.0.',
      'work for you on v1.0.0',
    ],
    ['a type in the place of a value', js("kit.first(['oak']);") + 'It should return a `string`.', 'What should'],
    [
      'a variable in the place of a value',
      js("const name = 'oak';", 'kit.first([name]);') + 'It should return `name`.',
      'What should',
    ],
    [
      'a wrong result beside an assertion that holds',
      js("assert.strictEqual(kit.slug('a b'), 'a-b');", "console.log(kit.slug('a & b'));") + `Output:${out('a---b')}`,
      'What should',
    ],
    [
      'an error of another package',
      fenced('js', "const other = require('other');", 'other.parse(1);') + out('Error: other is at fault'),
      'complete example',
    ],
    [
      'two expectations, of which the code meets one',
      `I meant to type \`#fff\` and typed \`#fffx\`:${js("kit.isHex('#fffx') // true")}That is no colour, so I expected false.`,
      'What should',
    ],
    [
      'steps in prose that pass without what is to be done between them',
      "1. `const names = ['oak']`\n2. An hour later, `names.push('elm')`\n3. `kit.half(names.length)`\n\nI get `0`, but I expected `1`.",
      'complete example',
    ],
    [
      'two such steps',
      "Start with `const names = ['oak', 'elm']`, wait for an hour, and call `kit.half(names.length)`. I get `0`, but I expected `1`.",
      'complete example',
    ],
    ['a bracket left open', js("kit.stats(['a']);") + "Expected: `{ count: 1, unit: 'items'`", 'What should'],
    [
      'one word in the place of the whole',
      js('console.log(kit.size(2048));') + 'Actual: `2 kB`\nExpected: `KiB`',
      'What should',
    ],
    [
      'one line in the place of the whole',
      js("console.log(kit.list(['a', 'b', 'c']));") +
        `Actual:${out('item a is number 0', 'item b is number 1', 'item c is number 1')}Expected:${out('item c is number 2')}`,
      'What should',
    ],
    [
      'a value that is only an example',
      js("kit.slug('a & b');") + "It should be something like `'a_b'`.",
      'What should',
    ],
    [
      'a good release that differs in two ways',
      js("kit.stats(['a']);") + 'The count was fine in 1.0.0.',
      "unit: 'pieces'",
    ],
    [
      'an actual result that the run does not have',
      js('kit.half(5);') + 'It gives `7`. It should give `3`.',
      'the report has `7`',
    ],
    [
      'an error that is shown as the right behaviour',
      js("kit.port(''); // Error: the port is empty", "kit.port('a');", "kit.port('b');") +
        'The others should throw too.',
      'What should',
    ],
    [
      'an input in prose that may need an option',
      { title: 'isHex accepts trailing text', description: `I use \`strict\` mode.\n\n\`#fff and more\`. ${HEX}` },
      'What should `isHex("#fff and more")` give?',
    ],
  ])('%s', async (_, report, words) => {
    expect(await kit.draft(report)).toMatchObject({ question: expect.stringContaining(words) });
  });
});

it.each([
  [
    'a suggested fix',
    `### Suggested fix\nAdd a check before it is used:${fenced('js', 'const size = kit.size(0) ?? 0;')}`,
  ],
  ['a command for another repository', 'Clone my repository, and run `node index.mjs`.'],
])('nothing is asked about %s', async (_, report) => {
  expect(await kit.draft(report)).toMatchObject({ question: null });
});

describe('a release that has the bug too', () => {
  const HALF = js('kit.half(5); // 2, expected 3');

  it('is asked about once if the report calls it good', async () => {
    const description = `${HALF}It works in 1.0.0.`;
    const { question } = await kit.draft(description);
    expect(question).toContain('v1.0.0, which the report calls good');
    const { script } = await kit.draft({ description, answers: [{ question, answer: '3' }] });
    expect(exitCodeIn(kit.buggy, script)).toBe(1);
  });

  it('is no obstacle if the report only says when it noticed', async () => {
    expect(await kit.draft(`${HALF}We see it since 1.1.0.`)).toHaveProperty('script');
  });
});
