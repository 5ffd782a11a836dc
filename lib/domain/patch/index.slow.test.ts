import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createTwoFilesPatch } from 'diff';
import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { isTestPath, normalizePatch, parsePatch, patchSize } from '.';

const top = mkdtempSync(join(tmpdir(), 'patch-'));
afterAll(() => rmSync(top, { recursive: true }));

/** A repository whose last commit turns `before` into `after`. */
function change(before, after, more = () => {}) {
  const root = mkdtempSync(join(top, 'repo-'));
  const identity = ['-c', 'user.name=Test Author', '-c', 'user.email=author@example.com'];
  const env = { PATH: process.env.PATH, GIT_CONFIG_NOSYSTEM: '1' };
  const git = (args, input) => execFileSync('git', [...identity, ...args], { cwd: root, env, input, encoding: 'utf8' });
  const commit = (files, extra = () => {}) => {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      if (content === null) rmSync(join(root, path));
      else writeFileSync(join(root, path), content);
    }
    extra(root);
    git(['add', '-A']);
    git(['commit', '-qm', 'Change it\n\n- a bullet']);
  };
  git(['init', '-q']);
  commit(before);
  cpSync(root, `${root}.old`, { recursive: true });
  commit(after, more);
  return {
    root,
    git,
    diff: (...flags) => git(['diff', '--binary', '-M', ...flags, 'HEAD~', 'HEAD']),
    expectApplies(text) {
      const result = normalizePatch(text);
      expect(result).toHaveProperty('patch');
      git(['read-tree', 'HEAD~']);
      git(['apply', '--cached', '--whitespace=nowarn'], result.patch);
      expect(git(['write-tree'])).toBe(git(['rev-parse', 'HEAD^{tree}']));
    },
  };
}

const plain = change(
  { 'src/sum.js': 'one\n\ntwo\n-- sql\nthree\n\n\n', 'gone.js': 'bye\n', 'a b.md': '```\nold\n```\n' },
  { 'src/sum.js': 'one\n\n2\n++ c\nthree\n\n\n', 'gone.js': null, 'a b.md': '```\nnew\n```\n', 'lib/new.js': 'hi' },
);
const unusual = change(
  { 'dos.txt': 'a\r\n\r\nb\r\n', 'run.sh': 'x\n', 'old name': 'kept\n'.repeat(9), 'é "q".txt': '1\n' },
  { 'dos.txt': 'a\r\n\r\nc\r\n', 'é "q".txt': '2\n', 'z.png': Buffer.from([0, 1, 2, 255]), empty: '' },
  (root) => {
    chmodSync(join(root, 'run.sh'), 0o755);
    renameSync(join(root, 'old name'), join(root, 'new name'));
  },
);

describe('parsePatch', () => {
  it('numbers the lines, also those that look like a file header', () => {
    const file = parsePatch(plain.diff()).find(({ path }) => path === 'src/sum.js');
    expect(file.hunks[0].lines.filter(({ kind }) => kind !== 'context')).toMatchObject([
      { kind: 'removed', text: 'two', oldLine: 3, newLine: null },
      { kind: 'removed', text: '-- sql', oldLine: 4 },
      { kind: 'added', text: '2', oldLine: null, newLine: 3 },
      { kind: 'added', text: '++ c', newLine: 4 },
    ]);
    expect(patchSize(plain.diff())).toEqual({ files: 4, added: 4, removed: 4 });
  });

  it('reads added and removed files, and a missing last newline', () => {
    expect(parsePatch(plain.diff()).slice(0, 3)).toMatchObject([
      { path: 'a b.md', status: 'modified' },
      { path: 'gone.js', newPath: null, status: 'removed' },
      { path: 'lib/new.js', oldPath: null, status: 'added', hunks: [{ lines: [{ text: 'hi' }] }] },
    ]);
  });

  it('reads renames, modes, binary files and quoted paths', () => {
    expect(parsePatch(unusual.diff())).toMatchObject([
      { path: 'dos.txt' },
      { path: 'empty', status: 'added', hunks: [] },
      { oldPath: 'old name', newPath: 'new name', status: 'renamed' },
      { path: 'run.sh', oldMode: '100644', newMode: '100755' },
      { path: 'z.png', binary: true, status: 'added' },
      { path: 'é "q".txt', binary: false },
    ]);
  });
});

describe('normalizePatch', () => {
  it('leaves what git wrote byte for byte', () => {
    for (const patch of [plain.diff(), unusual.diff()]) expect(normalizePatch(patch)).toEqual({ patch });
  });

  it.each([
    ['Windows line ends', (text) => text.replaceAll('\n', '\r\n')],
    ['a byte-order mark', (text) => `\uFEFF${text}`],
    ['a code fence and prose', (text) => `Try this:\n\n\`\`\`diff\n${text}\`\`\`\n\n- it works\n`],
    ['its end trimmed', (text) => text.trim()],
    ['blank context lines trimmed', (text) => text.replace(/^ (\r?)$/gm, '$1')],
    ['indentation', (text) => `    ${text.replaceAll('\n', '\n    ')}`],
  ])('mends a patch with %s', (_, spoil) => {
    for (const repository of [plain, unusual]) repository.expectApplies(spoil(repository.diff()));
  });

  it('takes other prefixes, none, and mail from format-patch', () => {
    for (const repository of [plain, unusual]) {
      repository.expectApplies(repository.diff('--no-prefix'));
      repository.expectApplies(repository.diff('--src-prefix=i/', '--dst-prefix=w/'));
      repository.expectApplies(repository.git(['format-patch', '-1', '--stdout']));
    }
    plain.expectApplies(plain.diff('--color=always'));
  });

  it('takes diff -u of two folders, and of a file and its backup', () => {
    const name = plain.root.slice(top.length + 1);
    const { stdout } = spawnSync('diff', ['-ruN', '-x', '.git', `${name}.old`, name], { cwd: top, encoding: 'utf8' });
    plain.expectApplies(stdout);
    const hunk = '@@ -1 +1 @@\n-a\n+b\n';
    expect(normalizePatch(`--- src/x.js.orig\t2026-01-02 10:00:00\n+++ src/x.js\t2026-01-02\n${hunk}`)).toEqual({
      patch: `--- a/src/x.js\n+++ b/src/x.js\n${hunk}`,
    });
  });

  it.each([
    [' \n', /empty/],
    ['const a = 1;', /not a diff/],
    ['\uFFFD\uFFFDd\0i\0f\0f\0\uFFFD\0', /UTF-16/],
    ['1c1\n< a\n---\n> b\n', /plain diff/],
    ['@@ -1 +1 @@\n-a\n+b\n', /does not name its file/],
    ['--- a/x\n+++ b/x\n@@\n-a\n+b\n', /no line numbers/],
    ['--- a/x\n+++ b/x\n@@ -1,2 +1,5 @@\n-a\n+b\n', /line 3 .* cut off/],
    ['--- a/x\n+++ b/x\n@@ -1 +1 @@\n-a\n+b\n+c\n', /more lines/],
    ['--- a/x\n+++ b/x\n@@ -1 +1 @@\n-a\n+b\nand then\n@@ -5 +5 @@\n-a\n+b\n', /belongs to no file/],
    ['--- /srv/x\n+++ /srv/x\n@@ -1 +1 @@\n-a\n+b\n', /repository's root/],
    ['diff --git a/x b/x\nindex 1..2 100644\nBinary files a/x and b/x differ\n', /--binary/],
  ])('names the cause for %j', (text, cause) => {
    expect(normalizePatch(text).problem).toMatch(cause);
  });

  it('keeps any generated diff, whose hunks then give back both sides', () => {
    const line = fc.constantFrom('', ' ', 'a', 'b\r', '-- x', '++ x', '@@ -1 +1 @@', 'diff --git a b', '```', '\\ n');
    const file = fc.array(line, { minLength: 1, maxLength: 12 });
    fc.assert(
      fc.property(file, file, (before, after) => {
        const [from, to] = [before, after].map((lines) => `${lines.join('\n')}\n`);
        fc.pre(from !== to);
        const patch = createTwoFilesPatch('a/x', 'b/x', from, to, undefined, undefined, { context: 99 });
        const clean = patch.slice(patch.indexOf('--- '));
        expect(normalizePatch(patch)).toEqual({ patch: clean });
        const { lines } = parsePatch(clean)[0].hunks[0];
        expect(lines.filter(({ oldLine }) => oldLine).map(({ text }) => text)).toEqual(before);
        expect(lines.filter(({ newLine }) => newLine).map(({ text }) => text)).toEqual(after);
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});

describe('isTestPath', () => {
  it.each(
    'test/a.js src/a.test.tsx a/__tests__/b.js test.js test_a.py a/conftest.py a_test.go src/test/A.java Shop.Tests/A.cs ATest.php spec/a_spec.rb'.split(
      ' ',
    ),
  )('knows %s', (path) => expect(isTestPath(path)).toBe(true));

  it.each('src/latest.js contest/a.py src/testing.js protests/a.js Latest.java openapi-spec.json'.split(' '))(
    'leaves %s',
    (path) => expect(isTestPath(path)).toBe(false),
  );
});
