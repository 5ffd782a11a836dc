import { describe, expect, it } from 'vitest';
import { doJob, issueWith } from '@/test/support/jobs';
import { createRepository, temporaryFolder } from '@/test/support/repository';
import { exitCodeIn, fenced } from '@/test/support/reproduce';
import { withTestContext } from '@/test/support/workspace';
import { writeEdited } from './write-edited';

const SECRET = 'a-secret-of-the-project';

const filesOf = (pick: (buggy: string, right: string) => string) => ({
  'package.json': JSON.stringify({ name: 'tiny-links', main: 'index.js' }),
  'index.js': `exports.build = ({ url, hash }) => ${pick('url', "(hash === '' ? url.split('#')[0] : url)")};
exports.check = (n) => ({ ok: ${pick('true', 'Number.isInteger(n)')}, at: Math.random() });
exports.size = (text) => ${pick('text.trim().length', '(text ?? "").trim().length')};
exports.port = (n) => { ${pick('', "if (n < 0) throw new RangeError('negative port');")} return n; };
exports.spin = () => { while (${pick('true', 'false')}); };
exports.login = () => { ${pick('throw new Error(`the server refused ${process.env.API_KEY}`);', '')} };
exports.always = () => 1;
`,
  'bench.py': '',
  'bench.js': '',
  'money/__init__.py': `from decimal import Decimal
def half(n): return ${pick('n // 2', 'n / 2')}
def table(): return '${pick('a\\n b', 'a\\n c')}\\n'
def price(): return Decimal('${pick('1.0', '1.5')}')
`,
});
const [buggy, right] = [filesOf((code) => code), filesOf((_, code) => code)];

const repository = createRepository();
repository.commit('Release 1.0.0', right);
repository.git('tag', 'v1.0.0');
repository.commit('Release 1.1.0', buggy);
const dataDir = temporaryFolder();
const project = { settings: { setup: '', test: '' }, secrets: { API_KEY: SECRET } };

async function run(code: string | null, { language = null, description = 'It is wrong.' } = {}) {
  const issue = issueWith({ description });
  return (await doJob(repository, 'editor', { code, language, issue, project, dataDir })).result.editor;
}

const byLine = ({ points }) => points.map(({ line, kind, text }) => [line, kind, text]);

/** The reproducer's exit codes with and without the bugs, or why there is none. */
function outcome(code: string, expectation, { language = 'js', description = 'It is wrong.', insists = false } = {}) {
  return withTestContext(repository.path, { ...project, dataDir }, async (context) => {
    const job = { issue: issueWith({ description }), project };
    const draft = await writeEdited(context, job, { language, code, expectation, insists });
    if (!('script' in draft)) return draft.tried;
    expect(draft.script).not.toContain(SECRET);
    return [exitCodeIn(buggy, draft.script), exitCodeIn(right, draft.script)];
  });
}

const IMPORT = "const links = require('tiny-links');";

describe('a run', () => {
  it('puts each value and error at its own line, however the code is rewritten', async () => {
    const result = await run(
      [
        "import assert from 'node:assert';",
        "import links from 'tiny-links';",
        'const url: string = links.build({',
        "  url: 'a#b', // url",
        '});',
        'process.title = url;',
        "console.log('go');",
        'console.log(url);',
        'links.size(null);',
        'for (const n of [1, 2, 3]) console.log(links.port(n));',
        'const size = links.size(undefined);',
        'console.log(size);',
      ].join('\n'),
    );
    expect(byLine(result)).toEqual([
      [5, 'value', "'a#b'"],
      [8, 'value', "'a#b'"],
      [9, 'error', expect.stringMatching(/^TypeError: .*null/)],
      [10, 'repeated', '1, 2'],
      [11, 'stopped', expect.stringMatching(/^TypeError: .*undefined/)],
      [12, 'unreached', ''],
    ]);
    expect(result).toMatchObject({ output: 'go\n', problem: null, languages: ['JavaScript', 'Python'] });
  });

  it('starts with the snippet that uses the project, and adds its import', async () => {
    const description = [
      'The built-in one does this:',
      fenced('js', "new URL('https://example.com/#a').hash"),
      'But here the fragment stays:',
      fenced('js', "const link = tinyLinks.build({ url: 'a#b', hash: '' });"),
    ].join('\n');
    const result = await run(null, { description });
    expect(result.script).toMatch(/^import .*tinyLinks.* from 'tiny-links';\nconst link/);
    expect(byLine(result)).toEqual([[2, 'value', "'a#b'"]]);
  });

  it('starts with the project’s import if the report has no code', async () => {
    expect((await run(null)).script).toMatch(/^import tinyLinks from 'tiny-links';\n/);
    expect((await run(null, { language: 'python' })).script).toMatch(/^import money\n/);
  });

  it('says what it cannot run', async () => {
    expect((await run('f(1;')).problem).toBe('Line 1 is not valid JavaScript.');
    expect((await run(`${IMPORT}\nlinks.port(1);\nlinks.port(2;`)).problem).toMatch(/^Line 3 .* left out/);
    expect((await run('f(1)', { language: 'cobol' })).problem).toMatch(/JavaScript and Python .* not cobol/);
  });

  it('shows no piece of a secret, even where a value is cut', async () => {
    const result = await run(
      "String(process.env.API_KEY);\nObject({ [process.env.API_KEY]: 1, long: 'x'.repeat(290) + process.env.API_KEY });\n'x'.repeat(3990).concat(process.env.API_KEY);\nprocess.stderr.write(process.env.API_KEY);",
    );
    expect(JSON.stringify(result)).not.toContain(SECRET.slice(0, 6));
    expect(result).toMatchObject({ output: '[redacted]', points: [{ text: "'[redacted]'" }, {}, { cut: true }, {}] });
  });

  it('ends a hang, and keeps the values before it', async () => {
    const result = await run(`${IMPORT}\nlinks.port(1);\nlinks.spin();`);
    expect(byLine(result)).toEqual([
      [2, 'value', '1'],
      [3, 'hang', ''],
    ]);
  });
});

describe('what a person says', () => {
  it.each([
    [
      'a value',
      "links.size(null);\nlinks.build({ url: 'a#b', hash: '' });",
      { point: 1, should: 'equal', value: "'a'" },
    ],
    ['a part', 'links.check(2.5)', { should: 'equal', part: '.ok', value: 'false' }],
    ['an error that is wanted', 'const port = links.port(-1);', { should: 'throw', name: 'RangeError' }],
    ['a value in place of an error', 'const size = links.size(null);', { should: 'equal', value: '0' }],
    ['an error that holds a secret', 'links.login()', { should: 'not_throw' }],
    ['an assertion of their own', 'assert.equal(links.check(0.5).ok, false);', { should: 'not_throw' }],
  ])('of %s fails with the bug and passes without', async (_, code, expectation) => {
    expect(await outcome(`${IMPORT}\n${code}`, { point: 0, ...expectation })).toEqual([1, 0]);
  });

  it.each([
    ['a number of another type', 'money.half(4)', '2.0'],
    ['text of several lines', 'print(money.table())', 'a\n c'],
    ['an object', 'money.price()', '1.5'],
  ])('of %s does so in Python', async (_, code, value) => {
    const expectation = { point: 0, should: 'equal', value };
    expect(await outcome(`import money\n${code}`, expectation, { language: 'Python' })).toEqual([1, 0]);
  });

  it.each([
    ['the project has no part in', 'Math.max(1, 2);\nconsole.log(links.port(1));', '3', /project has no part/],
    ['differs in every run', 'links.check(1).at', '0.5', /differ from run to run/],
    ['is mistyped', "links.build({ url: 'a' })", "'b", /Put text in quotes/],
  ])('is refused for a value that %s', async (_, code, value, refusal) => {
    expect(await outcome(`${IMPORT}\n${code}`, { point: 0, should: 'equal', value })).toMatch(refusal);
  });

  it('is refused if only the import that the editor starts with is the project’s', async () => {
    const code = "import tinyLinks from 'tiny-links';\nMath.max(1, 2)";
    expect(await outcome(code, { point: 0, should: 'equal', value: '3' })).toMatch(/project has no part/);
  });

  it('is refused for a mistake of the code’s own', async () => {
    const code = `${IMPORT}\nlinks.port(address)`;
    expect(await outcome(code, { point: 0, should: 'not_throw' })).toMatch(/one of the code’s own/);
  });

  it('is held against a release that the report calls good, until they insist', async () => {
    const said = [`${IMPORT}\nlinks.always()`, { point: 0, should: 'equal', value: '2' }] as const;
    const description = 'It worked in 1.0.0.';
    expect(await outcome(...said, { description })).toMatch(/also fails on v?1\.0\.0.*value is `1`/);
    expect(await outcome(...said, { description, insists: true })).toEqual([1, 1]);
  });
});
