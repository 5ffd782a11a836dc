import { describe, expect, it } from 'vitest';
import { exitCodeIn, fenced, useProject } from '@/test/support/reproduce';

describe('a shell session', () => {
  const tool = useProject(
    (pick) => ({
      'package.json': '{ "name": "word-count", "bin": "cli.js" }',
      'cli.js': `const text = require('fs').readFileSync(process.argv[2] ?? 0, 'utf8');
console.log(text.${pick("split(' ')", 'trim().split(/ +/)')}.length, 'words');`,
      'bin/greet': `#!/bin/sh\n${pick('[ -n "$1" ] || { echo "fatal: name is unset" >&2; exit 3; }', '')}\necho "hello \${1:-world}"\n`,
    }),
    { test: '', setup: '' },
  );

  it.each(
    Object.entries({
      "runs the package's own command":
        fenced(
          'console',
          '$ npm install -g word-count',
          '$ word-count --version',
          '1.1.0',
          '$ echo "a  b" | word-count',
          '3 words',
        ) + 'Expected: `2 words`',
      'writes the file that it shows':
        fenced('', 'me@box:~/notes$ cat in.txt', 'a  b', 'me@box:~/notes$ npx word-count in.txt', '3 words') +
        `It should print:${fenced('', '2 words')}`,
      'may end in an error': fenced('', '$ ./bin/greet', 'fatal: name is unset'),
      'may be commands with no prompt':
        fenced('sh', './bin/greet \\', '  ""') +
        `fails with${fenced('', 'fatal: name is unset')}I expected \`hello world\`.`,
      'may set another tool beside its own': fenced(
        '',
        '$ echo "a  b" | word-count',
        '3 words',
        '$ echo "a  b" | tally',
        '2 words',
      ),
      'may have neither a prompt nor a tag': `${fenced('', 'echo "a  b" | word-count')}It prints \`3 words\` instead of \`2 words\`.`,
      'may be one command in a sentence': "Running `echo 'a  b' | word-count` prints `3 words` instead of `2 words`.",
    }),
  )('%s', async (_, report) => {
    expect(await tool.outcome(report)).toEqual([1, 0]);
  });

  it('cannot tell on a commit without the command', async () => {
    const { script } = await tool.draft(fenced('', '$ ./bin/greet', 'fatal: name is unset'));
    expect(exitCodeIn({}, script)).toBe(125);
  });

  it('is not asked about when it runs nothing of the project', async () => {
    const draft = await tool.draft(`It worked in 1.0.0 with this script:${fenced('sh', 'echo one')}`);
    expect(draft.question).toMatch(/^Can you give a complete example/);
  });

  it('is not the bug when its command does not exist', async () => {
    const draft = await tool.draft(`${fenced('', '$ frobnicate now', 'error: it broke')}Expected: \`done\``);
    expect(draft.question).toContain('frobnicate');
  });
});

describe('the name of a failing test', () => {
  const node = useProject((pick) => ({
    'package.json': '{ "scripts": { "test": "node --test" } }',
    'add.js': `module.exports = (a, b) => a + ${pick('Math.abs(b)', 'b')};`,
    'test/add.test.js': `const { test } = require('node:test'), assert = require('node:assert'), add = require('../add');
test('adds a negative (small) number', () => assert.equal(add(2, -1), 1));
test('adds a negative (small) number twice', () => assert.fail('fails for another reason'));`,
  }));

  it('gives a script that heeds that test alone', async () => {
    expect(await node.outcome('The test "adds a negative (small) number" fails on main.')).toEqual([1, 0]);
  });

  const other = useProject(
    (pick) => ({ 'check.sh': `echo "--- ${pick('FAIL', 'PASS')}: TestRounding (0.00s)"; exit ${pick('1', '0')}` }),
    { test: 'sh check.sh' },
  );

  it('is found in the output of any test command', async () => {
    expect(await other.outcome('TestRounding has been failing since Monday.')).toEqual([1, 0]);
  });
});
