import { Linter } from 'eslint';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { noFolderCycle } from './no-folder-cycle.js';

/** What the rule says of `src/a/one.ts`, which imports `src/b`. */
function complaints(others) {
  const root = mkdtempSync(path.join(tmpdir(), 'inquest-lint-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const files = { 'src/a/one.ts': "import '../b';", 'src/a/two.ts': '', 'src/b/index.ts': '', ...others };
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(path.join(root, file, '..'), { recursive: true });
    writeFileSync(path.join(root, file), text);
  }
  const config = {
    files: ['**/*.ts'],
    plugins: { own: { rules: { cycle: noFolderCycle(root, ['src']) } } },
    rules: { 'own/cycle': 'error' },
  };
  const messages = new Linter({ cwd: root }).verify(files['src/a/one.ts'], config, path.join(root, 'src/a/one.ts'));
  return messages.map(({ message }) => message);
}

test('finds a cycle that no two files form, and that only a type closes', () => {
  expect(complaints({ 'src/b/deep/other.ts': "import type { Two } from '@/src/a/two';" })).toEqual([
    'Folders form a cycle: src/a → src/b → src/a.',
  ]);
});

test('follows a cycle through a third folder and a loose file', () => {
  const files = {
    'src/b/other.ts': "export * from '../c/three';",
    'src/c/three.ts': "import '../loose';",
    'src/loose.ts': "await import('./a/two');",
  };
  expect(complaints(files)).toEqual(['Folders form a cycle: src/a → src/b → src/c → src/loose.ts → src/a.']);
});

test('lets imports run one way, and lets a test import anything', () => {
  expect(complaints({ 'src/b/index.test.ts': "import '../a/two';" })).toEqual([]);
});
