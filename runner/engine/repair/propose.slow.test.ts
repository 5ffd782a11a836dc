import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { describe, expect, it } from 'vitest';
import { Proposal } from '@/lib/contracts/evidence';
import { parsePatch } from '@/lib/domain/patch';
import { LEND_RUNNERS, lendingSandbox } from '@/test/support/proof';
import { createRepository } from '@/test/support/repository';
import { withTestContext } from '@/test/support/workspace';
import { propose } from './propose';

const heredoc = (command, ...lines) => `#!/bin/sh\n${command} - <<'END'\n${lines.join('\n')}\nEND\n`;
const node = (check, from = './') =>
  heredoc('node', "const assert = require('assert');", `const lib = require('${from}');`, check);
const manifest = JSON.stringify({ name: 'lib', scripts: { test: 'node --test' } });
const nodeTest = (...checks) =>
  `const { test } = require('node:test');\nconst assert = require('assert');\nconst lib = require('..');\n` +
  checks.map((check, at) => `test('case ${at}', () => { ${check} });\n`).join('');

/** Commits each set of files in turn. If there are several, the second is the culprit, which was meant to change no result. */
async function repair({ history, script, suspect, regressionTest, ...given }) {
  const { settings = {}, maxOptions = 1, ruledOut = [], blastRadius = [] } = given;
  const repository = createRepository();
  const [parent, sha] = history.map((files, at) => repository.commit(`Refactor ${at}`, files));
  const job = {
    issue: { report: { title: 'A wrong result', description: '' } },
    reproducer: {
      script,
      failures: 3,
      total: 3,
      regressionTest: regressionTest ? repository.patchFor(regressionTest) : null,
    },
    culprit: sha ? { commit: { sha }, parent } : null,
    suspects: suspect ? [{ ...suspect, reasons: [], excerpt: { firstLine: 1, code: '' } }] : [],
    diagnosis: { at: suspect ?? null, confidence: 'low', blastRadius },
    maxOptions,
    ruledOut,
  };
  return withTestContext(repository.path, { settings, sandbox: lendingSandbox }, async (context, events) => {
    const { proposals, tried } = await propose(context, job);
    return { proposals: proposals.map((proposal) => Proposal.parse(proposal)), tried, events };
  });
}

const changedLines = ({ patch }, path) =>
  parsePatch(patch)
    .filter((file) => file.path === path)
    .flatMap(({ hunks }) => hunks.flatMap(({ lines }) => lines))
    .filter(({ kind }) => kind !== 'context')
    .map(({ kind, text }) => `${kind === 'added' ? '+' : '-'}${text}`);

describe('repairing a regression', () => {
  it('leaves alone what the culprit changed in a helper of the tests', async () => {
    const helper = (slack) => `exports.near = (a, b) => require('assert').ok(Math.abs(a - b) <= ${slack});\n`;
    const fee = (test) => `exports.fee = (total) => {\n  return total ${test} 50 ? 0 : 4;\n};\n`;
    const check = nodeTest("require('../src/testUtils').near(lib.fee(50), 0);");
    const { proposals } = await repair({
      history: [
        { 'package.json': manifest, 'index.js': fee('>='), 'src/testUtils.js': helper(5), 'test/fee.test.js': check },
        { 'index.js': fee('>'), 'src/testUtils.js': helper(1) },
      ],
      script: '#!/bin/sh\nnode test/fee.test.js',
      suspect: { file: 'index.js', line: 2 },
      maxOptions: 3,
    });
    const edited = proposals.flatMap(({ patch }) => parsePatch(patch).map(({ path }) => path));
    expect(new Set(edited)).toEqual(new Set(['index.js']));
  });

  it('undoes one expression of a line that has moved on, and brings the regression test', async () => {
    const shipping = (test, fee) => `exports.shipping = (total) => {\n  return ${test} ? 0 : ${fee};\n};\n`;
    const { proposals, events } = await repair({
      history: [
        { 'package.json': manifest, 'index.js': shipping('total >= 50', 4) },
        { 'index.js': shipping('Number(total) > 50', 4) },
        {
          'index.js': `// Fees\n${shipping('Number(total) > 50', 5)}`,
          'test/fee.test.js': nodeTest('assert.equal(lib.shipping(20), 5);', 'assert.equal(lib.shipping(80), 0);'),
        },
      ],
      script: node('assert.strictEqual(lib.shipping(50), 0);'),
      suspect: { file: 'index.js', line: 3 },
      regressionTest: { 'test/free.test.js': nodeTest('assert.equal(lib.shipping(50), 0);') },
    });
    expect(changedLines(proposals[0], 'index.js')).toEqual([
      '-  return Number(total) > 50 ? 0 : 5;',
      '+  return Number(total) >= 50 ? 0 : 5;',
    ]);
    expect(changedLines(proposals[0], 'test/free.test.js')).not.toEqual([]);
    expect(proposals[0].support).not.toBeNull();
    expect(events.some(({ type }) => type === 'progress')).toBe(true);
  });

  it('does not support an undo that cures the reported input and leaves its neighbours wrong', async () => {
    const tidy = (left, right) =>
      `exports.tidy = (text) => {\n  const head = text.replace(${left}, '');\n\n  // And the other end.\n\n  return head.replace(${right}, '');\n};\n`;
    const { proposals } = await repair({
      history: [{ 'index.js': tidy('/^\\W+/', '/\\W+$/') }, { 'index.js': tidy('/^ +/', '/ +$/') }],
      script: node("assert.strictEqual(lib.tidy('-a'), 'a');"),
      suspect: { file: 'index.js', line: 2 },
      maxOptions: 3,
    });
    const [whole, ...others] = proposals;
    expect(changedLines(whole, 'index.js').filter((line) => line.includes('\\W+'))).toHaveLength(2);
    expect(whole.support).toMatch(/restores the last good commit/);
    expect(whole.changes[0].after).toBe(whole.changes[0].lastGood);
    expect(others.length).toBeGreaterThan(0);
    expect(others.map(({ support }) => support)).toEqual(others.map(() => null));
  });

  it('keeps a check that the culprit added beside the faulty line', async () => {
    const pages = (...lines) =>
      `exports.pages = (total, size) => {\n${lines.map((line) => `  ${line}\n`).join('')}};\n`;
    const guard = "if (size <= 0) throw new RangeError('size must be positive');";
    const { proposals } = await repair({
      history: [
        { 'index.js': pages('return Math.ceil(total / size);') },
        { 'index.js': pages(guard, 'return Math.floor(total / size) + 1;') },
      ],
      script: node('assert.strictEqual(lib.pages(20, 10), 2);'),
      suspect: { file: 'index.js', line: 3 },
    });
    expect(changedLines(proposals[0], 'index.js')).toEqual([
      '-  return Math.floor(total / size) + 1;',
      '+  return Math.ceil(total / size);',
    ]);
    expect(proposals[0].support).not.toBeNull();
  });

  it('runs only the tests that reach the edited code, where the suite is much larger', async () => {
    const fee = (test) => `exports.fee = (total) => {\n  return total ${test} 50 ? 0 : 4;\n};\n`;
    const mocha = (total, cost) =>
      `it('${total}', () => require('assert').equal(require('..').fee(${total}), ${cost}));`;
    const files = {
      'package.json': JSON.stringify({ name: 'lib', scripts: { test: 'mocha' } }),
      'test/fee.test.js': mocha(10, 4),
      // Were these run, nothing would pass, with the edit or without.
      'test/a.test.js': 'process.exit(1);',
      'test/b.test.js': 'process.exit(1);',
    };
    const { proposals } = await repair({
      history: [{ ...files, 'index.js': fee('>=') }, { 'index.js': fee('>') }],
      script: node('assert.strictEqual(lib.fee(50), 0);'),
      suspect: { file: 'index.js', line: 2 },
      settings: { setup: LEND_RUNNERS },
      blastRadius: [{ file: 'test/fee.test.js' }],
    });
    expect(proposals[0].pros).toContainEqual(expect.stringContaining('None of the tests that reach this code'));
  });

  const fee = (test, currency) =>
    `#!/bin/sh\nif [ "$1" ${test} 50 ]; then fee=0; else fee=4; fi\n\n# Print it.\n\necho "$fee ${currency}"\n`;
  const shell = { history: [{ fee: fee('-ge', 'E') }, { fee: fee('-gt', 'EUR') }], script: './fee 50 | grep -q "^0 "' };

  it('offers the smallest undo in a language that it does not know', async () => {
    const { proposals } = await repair({ ...shell, settings: { test: './fee 10 | grep -qx "4 EUR"' } });
    expect(changedLines(proposals[0], 'fee')).toEqual([expect.stringContaining('-gt'), expect.stringContaining('-ge')]);
    expect(proposals[0].support).toMatch(/smallest undo/);
  });

  it('offers no undo that breaks the project’s tests', async () => {
    const { proposals, tried } = await repair({ ...shell, settings: { test: './fee 50 | grep -q "^4 "' } });
    expect(proposals).toEqual([]);
    expect(tried).toMatch(/None is left to offer: each breaks a test/);
  });

  it('says so when its only fix was offered before', async () => {
    const [{ patch }] = (await repair(shell)).proposals;
    const { proposals, tried } = await repair({ ...shell, ruledOut: [patch] });
    expect(proposals).toEqual([]);
    expect(tried).toMatch(/None is left to offer: the best was offered before/);
  });
});

describe('repairing a bug that is as old as the code', () => {
  it('guards against a crash in built TypeScript, in the source file', async () => {
    const compiler = `const ts = require('./typescript.cjs'), fs = require('fs');
      fs.mkdirSync('dist', { recursive: true });
      const compilerOptions = { module: 'commonjs', target: 'es2022', sourceMap: true, sourceRoot: '../src' };
      const built = ts.transpileModule(fs.readFileSync('src/index.ts', 'utf8'), { fileName: 'index.ts', compilerOptions });
      fs.writeFileSync('dist/index.js', built.outputText);
      fs.writeFileSync('dist/index.js.map', built.sourceMapText);`;
    const { proposals, tried } = await repair({
      history: [
        {
          'package.json': JSON.stringify({
            main: 'dist/index.js',
            scripts: { build: 'node build.cjs', test: 'node --test' },
          }),
          '.gitignore': 'dist\n',
          'build.cjs': compiler,
          'typescript.cjs': readFileSync(createRequire(import.meta.url).resolve('typescript')),
          'src/index.ts': `export function isAdmin(user: any): boolean {\n  if (user.roles.includes('admin')) {\n    return true;\n  }\n  return user.id === 1;\n}\n`,
          'test/admin.test.js': nodeTest(
            "assert.ok(lib.isAdmin({ id: 5, roles: ['admin'] }));",
            'assert.ok(!lib.isAdmin({ id: 5, roles: [] }));',
          ),
        },
      ],
      script: node("assert.strictEqual(lib.isAdmin({ id: 1, name: 'root' }), true);"),
      suspect: { file: 'src/index.ts', line: 2 },
    });
    expect(changedLines(proposals[0], 'src/index.ts')[1]).toMatch(
      /^\+ {2}if \(user\.roles( != null)? && user\.roles\.inc/,
    );
    expect(proposals[0]).toMatchObject({
      support: null,
      pros: expect.arrayContaining([expect.stringMatching(/Ends the reported error/)]),
      cons: [expect.stringMatching(/no last good commit shows that the results in its place are right/)],
    });
    expect(Number(/Tried ([\d,]+)/.exec(tried)[1].replace(',', ''))).toBeGreaterThan(100);
  });

  it('offers a mended bound in Python, and does not recommend what only the example can check', async () => {
    const { proposals } = await repair({
      history: [
        {
          'pages.py':
            'def pages(text, size):\n    return [text[at:at + size] for at in range(0, len(text) - 1, size)]\n',
          'test_pages.py':
            "from pages import pages\n\ndef test_even():\n    assert pages('abcdefgh', 4) == ['abcd', 'efgh']\n\ntest_even()\n",
        },
      ],
      settings: { test: 'python3 test_pages.py' },
      script: heredoc('python3', 'from pages import pages', "assert pages('abc', 2) == ['ab', 'c']"),
      suspect: { file: 'pages.py', line: 2 },
    });
    expect(changedLines(proposals[0], 'pages.py')[1]).toContain('range(0, len(text), size)');
    expect(proposals[0].support).toBeNull();
    expect(proposals[0].cons[0]).toMatch(/^Only the reported example shows what is right/);
    expect(proposals[0].changes.length).toBeGreaterThan(0);
  });

  it('goes on to the next candidate once a fix is ruled out', async () => {
    const bug = {
      history: [
        {
          'package.json': manifest,
          'index.js':
            "exports.isShown = (post) => {\n  if (post.tags.includes('new')) return true;\n  return post.stars > 9;\n};\n",
          'test/shown.test.js': nodeTest("assert.ok(lib.isShown({ stars: 1, tags: ['new'] }));"),
        },
      ],
      script: node("assert.strictEqual(lib.isShown({ stars: 20, title: 'Hello' }), true);"),
      suspect: { file: 'index.js', line: 2 },
    };
    const [first] = (await repair(bug)).proposals;
    const [next] = (await repair({ ...bug, ruledOut: [first.patch] })).proposals;
    expect(changedLines(next, 'index.js')).toEqual([expect.any(String), expect.stringContaining('post.tags')]);
    expect(changedLines(next, 'index.js')).not.toEqual(changedLines(first, 'index.js'));
  });

  it('adds the line of its best edit to the suspects, if nothing had pointed at it', async () => {
    const source = `const last = (list) => list[list.length];${'\n'.repeat(20)}exports.tail = (text) => last(text.split(' ')).trim();\n`;
    const { events } = await repair({
      history: [{ 'index.js': source }],
      script: node("assert.strictEqual(lib.tail('one two'), 'two');"),
      suspect: { file: 'index.js', line: 21 },
    });
    const { suspects } = events.findLast(({ type }) => type === 'suspects');
    expect(suspects.map(({ line }) => line).sort()).toEqual([1, 21]);
  });

  it('supports none of several green candidates that disagree, when all of them are wrong', async () => {
    // The true fix needs the rule for centuries, which no small edit gives.
    const { proposals, tried } = await repair({
      history: [
        {
          'package.json': manifest,
          'index.js': 'exports.isLeap = (year) => {\n  return year % 4 === 0 && year > 0;\n};\n',
          'test/leap.test.js': nodeTest('assert.ok(!lib.isLeap(2023));'),
        },
      ],
      script: node('assert.strictEqual(lib.isLeap(1900), false);'),
      suspect: { file: 'index.js', line: 2 },
      maxOptions: 3,
    });
    expect(tried).toMatch(/\d+ made the reproducer pass/);
    expect(proposals.filter(({ support }) => support !== null)).toEqual([]);
  });

  it('supports no edit that only switches a shortcut off', async () => {
    const source = `exports.take = (items, from, count) => {
  if (count < 1) return [];
  if (from === 0 && from + count >= items.length) return;
  return items.slice(from, from + count);
};
`;
    const { proposals } = await repair({
      history: [{ 'index.js': source }],
      script: node('assert.deepStrictEqual(lib.take([4, 5], 0, 3), [4, 5]);'),
      suspect: { file: 'index.js', line: 3 },
    });
    expect(proposals).toMatchObject([
      { support: null, cons: expect.arrayContaining([expect.stringContaining('may only switch a branch off')]) },
    ]);
  });

  it('leaves alone, and names, a file whose encoding an edit would change', async () => {
    const source = Buffer.from('// café\nexports.next = (n) => {\n  return n - 1;\n};\n', 'latin1');
    const { proposals, tried } = await repair({
      history: [{ 'index.js': source }],
      script: node('assert.equal(lib.next(5), 6);'),
    });
    expect(proposals).toEqual([]);
    expect(tried).toContain('not saved as UTF-8: index.js');
  });

  it('gives up at its time limit, and says so', async () => {
    const history = [{ 'index.js': 'exports.next = (n) => n - 1;\n' }];
    const { proposals, tried } = await repair({
      history,
      script: node('assert.equal(lib.next(5), 6);'),
      settings: { timeouts: { repair: 0.01 } },
    });
    expect(proposals).toEqual([]);
    expect(tried).toMatch(/time limit/);
  });
});
