import { describe, expect, it } from 'vitest';
import { exitCodeIn, fenced, useProject } from '@/test/support/reproduce';

const kit = useProject(
  (pick) => ({
    'package.json': '{ "name": "text-kit", "main": "index.js" }',
    'lib/even.js': `module.exports = (n) => ${pick('n % 2 !== 1', 'n % 2 === 0')};`,
    'index.js': String.raw`
exports.slug = (text) => text.toLowerCase().replace(/[^a-z\d]${pick('', '+')}/g, '-');
exports.sum = (list) => list.reduce((a, b) => a + b${pick('', ', 0')});
exports.chunk = (list, n) => Array.from({ length: Math.${pick('floor', 'ceil')}(list.length / n) }, (_, i) => list.slice(i * n, i * n + n));
exports.parse = (text) => Object.assign(Object.create(null), ...text.split('&').map((pair) => ({ [pair.split('=')[0]]: ${pick("pair.split('=')[1]", "+pair.split('=')[1]")} })));
exports.isEven = require('./lib/even');
exports.size = (bytes) => bytes / 1024 + ' ${pick('kB', 'KiB')}';
exports.load = async (key) => key.${pick('slice(1)', 'slice(0)')};
exports.read = (key, done) => setTimeout(() => done(null, key.${pick('slice(1)', 'slice(0)')}), 5);
exports.port = (text) => { ${pick('', "if (isNaN(text)) throw new RangeError('not a port');")} return Number(text); };
exports.count = (list) => list.reduce((map, item) => map.set(item, ${pick('1', '(map.get(item) ?? 0) + 1')}), new Map());
exports.lines = (items) => items.map((item, i) => i${pick('', ' + 1')} + '. ' + item + '\n').join('');
exports.encode = (text) => text.replace(/ /g, '${pick('+', '%20')}');
exports.decode = decodeURIComponent;
exports.nextDay = (date) => new Date(+date + ${pick('23', '24')} * 3600e3);
exports.hour = (date) => date.get${pick('', 'UTC')}Hours();
exports.repeat = (text, n) => { let out = ''; for (; n ${pick('!==', '>')} 0; n -= 2) out = text; return out; };
exports.stamp = () => ${pick('0', 'process.hrtime.bigint()')};
exports.stream = (key, { done }) => setTimeout(() => { try { done(key.${pick('slice(1)', 'slice(0)')}); } catch {} }, 5);
exports.Money = class Money {
  constructor(cents) { this.cents = cents; }
  half() { return new Money(Math.${pick('floor', 'round')}(this.cents / 2)); }
  toString() { return (this.cents / 100).toFixed(2); }
};`,
  }),
  { test: '' },
);

const js = (...lines: string[]) => fenced('js', ...lines);
const out = (...lines: string[]) => fenced('', ...lines);
const KIT = "const kit = require('text-kit');";
const SLUG = js(KIT, "console.log(kit.slug('a & b'));");
const CHUNK = js(KIT, 'console.log(kit.chunk([1, 2, 3], 2));');
const SUM = js(KIT, 'const total = kit.sum([]);', 'console.log(total);');
const TRACE = out(
  'TypeError: Reduce of empty array with no initial value',
  '    at Array.reduce (<anonymous>)',
  '    at exports.sum (C:\\app\\node_modules\\text-kit\\index.js:3:30)',
);

describe('a faithful reproducer is written from', () => {
  it.each(
    Object.entries({
      'an arrow comment': js(KIT, "kit.slug('a b'); // => 'a-b'", "kit.slug('a & b'); // => 'a---b', expected 'a-b'"),
      'a bracketed expectation': js(KIT, 'kit.isEven(-3) // true (should be false)'),
      'the expectation before the result': js(KIT, 'kit.chunk([1, 2, 3], 2) // should be [[1,2],[3]] but got [[1,2]]'),
      'labelled comments': js(KIT, 'console.log(kit.size(2048));', '// Expected: 2 KiB', '// Actual:   2 kB'),
      'bare words in a comment': js(KIT, 'console.log(kit.size(2048)); // prints 2 kB instead of 2 KiB'),
      'a comment above the line': js(KIT, '// should print a-b', "console.log(kit.slug('a & b'))"),
      'a comment of several lines': js(
        KIT,
        "kit.parse('a=1&b=2');",
        '/* returns:',
        "{ a: '1',",
        "  b: '2' }",
        'expected:',
        '{ a: 1,',
        '  b: 2 } */',
      ),
      'a comment on a binding': js(
        KIT,
        "const id = kit.slug('a & b'); // 'a---b' -- I would expect 'a-b'",
        'save(id);',
      ),
      'a boolean marked as wrong': js(KIT, 'kit.isEven(3); // false ✅', 'kit.isEven(-3); // true ❌'),
      'arrows with no comment mark': js(KIT, "kit.slug('a & b') => 'a---b'") + "It should be `'a-b'`.",
      'an issue template': `<!-- e.g. Expected: \`1\` -->\n**Describe the bug**\nItems vanish.\n\n**To Reproduce**${CHUNK}\n**Expected behavior**\nThe output should be \`[ [ 1, 2 ], [ 3 ] ]\`.\n\n**Screenshots**\nN/A`,
      'the questions of a form': `### What did you do?\n${SLUG}\n### What did you expect to see?\n\na-b\n\n### What did you see instead?\n\na---b\n\n### Version\n\n1.1.0`,
      'CRLF, an indented snippet and curly quotes':
        'Try:\r\n\r\n    const kit = require(‘text-kit’);\r\n    console.log(kit.slug(‘a & b’));\r\n\r\nI get “a---b” but I’d expect “a-b”.\r\n',
      'code with no fence': `hi, this is broken\nconst { slug } = require('text-kit')\nconsole.log(slug('a & b'))\nit gives a---b, should be a-b. thanks`,
      'a sentence alone': "`slug('a & b')` returns `'a---b'` instead of `'a-b'`.",
      'a sentence with no markup': 'textKit.chunk([1,2,3], 2) gives [[1,2]] but it should give [[1,2],[3]]',
      'the title': { title: 'isEven(-3) returns true, expected false', description: 'See the title.' },
      'numbered steps': '1. Make `const m = new Money(5)`\n2. Call `m.half().cents`\n\nExpected: 3\nActual: 2',
      'a table':
        '| Call | Actual | Expected |\n|---|---|---|\n| `size(1024)` | `1 kB` | `1 KiB` |\n| `isEven(-1)` | true | false |',
      'the intake fields': { steps: `${KIT}\nkit.size(2048)`, expected: '2 KiB', actual: '2 kB' },
      'an error in the intake fields': {
        description: SUM,
        error: 'TypeError: Reduce of empty array with no initial value',
        expected: 'It should return 0.',
      },
      'a REPL session':
        out(
          '$ node',
          'Welcome to Node.js v20.11.0.',
          "> const { chunk } = require('text-kit')",
          'undefined',
          '> chunk([1, 2,',
          '... 3], 2)',
          '[ [ 1, 2 ] ]',
        ) + 'I was expecting `[[1, 2], [3]]` here.',
      'an error in a REPL session':
        out(
          "> require('text-kit').sum([])",
          'Uncaught TypeError: Reduce of empty array with no initial value',
          '    at Array.reduce (<anonymous>)',
        ) + 'Shouldn’t this be `0`?',
      'a script shown and run in a shell':
        fenced('console', '$ cat bug.js', KIT, 'console.log(kit.size(2048))', '$ node bug.js', '2 kB') +
        'The correct output is `2 KiB`.',
      'node -e':
        fenced('sh', `$ node -e "console.log(require('text-kit').slug('a & b'))"`, 'a---b') + 'Expected `a-b`.',
      'an error and nothing more': `This crashes:${SUM}${TRACE}`,
      'an error that is only named': `${SUM}throws a TypeError, I think it should not throw.`,
      'an error in the same block': js(
        KIT,
        'kit.sum([])',
        'TypeError: Reduce of empty array with no initial value',
        '    at Array.reduce (<anonymous>)',
      ),
      'an error that the example catches':
        js(KIT, 'try {', '  console.log(kit.sum([]));', '} catch (e) {', '  console.error(e.message);', '}') +
        'Output: `Reduce of empty array with no initial value`\n\nExpected: `0`',
      'an error that is missing': js(KIT, "kit.port('http'); // NaN") + 'I would expect this to throw a `RangeError`.',
      'a right error before the bug': js(
        KIT,
        'kit.slug(null); // throws, as expected',
        'kit.isEven(-3); // true, expected false',
      ),
      'a Jest test': js(
        "import { parse } from 'text-kit';",
        "describe('parse', () => {",
        "  it('reads numbers', () => {",
        "    expect(parse('a=1')).toEqual({ a: 1 });",
        '  });',
        '});',
      ),
      'a Chai assertion': js(
        "const { expect } = require('chai');",
        "const kit = require('../');",
        'expect(kit.isEven(-3)).to.be.false;',
      ),
      'TypeScript with an import of a subpath': fenced(
        'ts',
        "import isEven from 'text-kit/lib/even';",
        'const n: number = -3 as number;',
        'console.log(isEven(n)); // true, but should be false',
      ),
      'top-level await':
        js("import * as kit from 'text-kit'", "console.log('key:', await kit.load('abc'))") +
        `Prints${out('key: bc')}rather than${out('key: abc')}`,
      'a promise chain':
        js(KIT, "kit.load('abc').then(console.log).catch(console.error);") + 'Expected `abc`, got `bc`.',
      'a callback': js(KIT, "kit.read('abc', (error, value) => {", '  console.log(value); // bc, expected abc', '});'),
      'a main function':
        js(KIT, 'async function main() {', "  console.log(await kit.load('abc'));", '}', 'main();') +
        '- Expected result: "abc"\n- Actual result: "bc"',
      'a type that is wrong': js(KIT, "kit.parse('a=1').a // '1', expected 1"),
      'an object that prints as text': js(KIT, 'new kit.Money(5).half() // 0.02, expected 0.03'),
      'a Map':
        js(KIT, "console.log(kit.count(['a', 'a']));") +
        `Actual:${out("Map(1) { 'a' => 1 }")}Expected:${out("Map(1) {'a' => 2}")}`,
      'a date':
        js(KIT, 'console.log(kit.nextDay(new Date(0)));') +
        'Got 1970-01-01T23:00:00.000Z, expected 1970-01-02T00:00:00.000Z.',
      'a text of several lines':
        js(KIT, "console.log(kit.lines(['a', 'b']));") +
        `I get:${out('0. a', '1. b')}What I expected:${out('1. a', '2. b')}`,
      'several prints':
        js(KIT, 'console.log(kit.isEven(2));', 'console.log(kit.isEven(-3));') +
        `## Output${out('true', 'true')}## Expected output${out('true', 'false')}`,
      'prints in a loop':
        js(KIT, 'for (const n of [2, -3]) console.log(n, kit.isEven(n));') +
        `Expected:${out('2 true', '-3 false')}Actual:${out('2 true', '-3 true')}`,
      'a working snippet, a failing one and a workaround': `This works:${js(KIT, "console.log(kit.slug('x y')); // x-y")}This does not:${js("console.log(kit.slug('a & b'));")}It prints \`a---b\`; I expected \`a-b\`. As a workaround:${js("console.log(kit.slug('a & b').replace(/-+/g, '-'))")}`,
      'one snippet under each heading': `### Current behavior${js("slug('a & b') //=> 'a---b'")}### Expected behavior${js("slug('a & b') //=> 'a-b'")}`,
      'documentation that the code contradicts': `The README has${js(KIT, "kit.size(2048); //=> '2 KiB'")}but I get \`'2 kB'\`.`,
      'a round trip':
        js(KIT, "console.log(kit.decode(kit.encode('a b')));") +
        'This prints `a+b`. I should get the original string back.',
      'another call that gives the right value':
        js(KIT, "kit.slug('a b');   // 'a-b'", "kit.slug('a & b'); // 'a---b'") +
        'The second should give the same result as the first.',
      'what it used to give': `${SLUG}now prints \`a---b\`. It used to print \`a-b\`.`,
      'a release that is called good': `${CHUNK}The last item is lost. This worked in v1.0.0.`,
      'the release before the first bad one': `${SLUG}Far too many dashes since 1.1.0.`,
      'a part set against a part':
        js(KIT, 'console.log(kit.size(2048)); // 2 kB') + 'It should say `KiB` instead of `kB`.',
      'a value for each print':
        js(KIT, 'console.log(kit.isEven(2));', 'console.log(kit.isEven(-3));') +
        'It should print `true`, then `false`.',
      'a print with a caption': js(KIT, 'console.log(`sum: ${kit.sum([])}`);') + `${TRACE}It should be \`0\`.`,
      'a property that only the text names':
        js(KIT, 'const half = new kit.Money(5).half();') + 'Now `half.cents` is 2. It should be 3.',
      'a boolean that is deplored': '`isEven(-3)` incorrectly returns `true`.',
      'a question that expects a yes': `${SLUG}It prints \`a---b\`. Shouldn't that be \`a-b\`?`,
      'an expectation for both of two calls':
        "`slug('a b')` is 'a-b', but `slug('a & b')` is 'a---b'. Both ought to be 'a-b'.",
      'a table of releases': "| call | 0.9.0 | 1.1.0 |\n|---|---|---|\n| `size(1024)` | `'1 KiB'` | `'1 kB'` |",
      'two releases in a sentence': `${SLUG}I get \`a---b\` on 1.1.0 and \`a-b\` on 0.9.0.`,
      'the correct something': `${SLUG}The output is \`a---b\`. The correct slug is \`a-b\`.`,
      'a callback whose errors are swallowed':
        js(KIT, "kit.stream('abc', { done(value) { console.log(value); } });") + 'Output: `bc`\n\nExpected: `abc`',
      'an example that never ends': js(KIT, "kit.repeat('a', 3);") + 'This hangs.',
      'a time zone': js(KIT, 'kit.hour(new Date(0)); // 9, expected 0') + 'My time zone is Asia/Tokyo.',
    }),
  )('%s', async (_, report) => {
    expect(await kit.outcome(report)).toEqual([1, 0]);
  });
});

describe('nothing is guessed from', () => {
  it.each(
    Object.entries({
      'a description of the value': `${SLUG}Expected: the dashes should be collapsed`,
      'a part of the value': js(KIT, 'console.log(kit.size(2048000));') + 'The unit should be `KiB`.',
      'one word of the value': js(KIT, 'console.log(kit.size(2048)); // 2 kB') + 'I expected `KiB`.',
      'a count of its items': `${CHUNK}I expect 2 chunks.`,
      'an abridged value': `${CHUNK}Expected: \`[[1, 2], ...]\``,
      'a result that may be the one seen or the one wanted': js(KIT, "kit.slug('a & b'); // => 'a_b'"),
      'two prints and one value':
        js(KIT, "console.log(kit.slug('x y'));", "console.log(kit.slug('a & b'));") + 'Expected: `a-b`',
      'a release whose result changes from run to run': js(KIT, 'console.log(kit.stamp());') + 'It was fine in 1.0.0.',
    }),
  )('%s', async (_, report) => {
    expect(await kit.outcome(report)).toMatchObject({ question: expect.stringMatching(/^What should `kit\.\w+\(/) });
  });
});

describe('the run is compared with the report', () => {
  it('asks when it shows something else, and goes on with the answer', async () => {
    const description = `${SLUG}I get \`a&b\` but expected \`a-b\`.`;
    const { question } = await kit.draft(description);
    expect(question).toContain("Here it gives `'a---b'`, where the report has `a&b`");
    expect(await kit.outcome({ description, answers: [{ question, answer: 'a-b' }] })).toEqual([1, 0]);
  });

  it.each(['[[1,2],[3]]', 'It should be `[[1, 2], [3]]`, thanks!', out('[ [ 1, 2 ], [ 3 ] ]')])(
    'takes the answer %j',
    async (answer) => {
      const description = `${CHUNK}The result looks off.`;
      const { question } = await kit.draft(description);
      expect(await kit.outcome({ description, answers: [{ question, answer }] })).toEqual([1, 0]);
    },
  );

  it('asks for a whole example when this one stops early, and runs that', async () => {
    const description = js(KIT, 'console.log(kit.slug(myTitle));') + 'Expected: `a-b`';
    const { question } = await kit.draft(description);
    expect(question).toContain('ReferenceError: myTitle is not defined');
    expect(await kit.outcome({ description, answers: [{ question, answer: js("const myTitle = 'a & b';") }] })).toEqual(
      [1, 0],
    );
  });

  it('gives a script that passes when the bug is not there', async () => {
    expect(await kit.outcome(js(KIT, "kit.slug('a b'); // => 'a b', expected 'a-b'"))).toEqual([0, 0]);
  });

  it('has no question when there is nothing to run', async () => {
    expect(await kit.draft('Slugs look odd on the settings page.')).toEqual({
      tried: expect.stringContaining('nothing that can be run'),
      question: null,
    });
  });
});

describe('the script', () => {
  it.each([js(KIT, 'kit.sum([]) // throws TypeError, expected 0'), js(KIT, "kit.port('http') // should throw")])(
    'cannot tell on a commit without the function: %s',
    async (report) => {
      const { script } = await kit.draft(report);
      expect([exitCodeIn(kit.buggy, script), exitCodeIn({ 'index.js': '' }, script), exitCodeIn({}, script)]).toEqual([
        1, 125, 125,
      ]);
    },
  );

  it("keeps the report's text from being run by the shell", async () => {
    const description = js(
      KIT,
      'const text = `$(exit 3)',
      'JS',
      'exit 4`;',
      "kit.slug(text) // expected '-exit-3-js-exit-4'",
    );
    expect(await kit.outcome({ title: 'Dashes\nexit 5', description })).toEqual([1, 0]);
  });
});
