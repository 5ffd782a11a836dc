import { execFileSync } from 'node:child_process';
import { createRepository, type TestRepository } from '@/test/support/repository';
import { packageFiles, type Build } from './bisect-package';

export const COMMITS = 1000;
export const FILES = 100;
const LINES = 10;

const range = (count: number) => Array.from({ length: count }, (_, index) => index);

const moduleOf = (lines: readonly number[], step: number) =>
  `module.exports = function (total) {\n${lines.map((n) => `  total += ${n} - ${n};\n`).join('')}  return total + ${step};\n};\n`;

/**
 * Each commit rewrites one line of one module, chosen at random but the same on every run. The index loads all modules.
 * Commit number `culprit` (the first is 0) breaks one of the first `called` modules. With a `build`, it is a package.
 */
export function buildHistory(culprit: number, called: number, build?: Build): TestRepository {
  let seed = culprit;
  const random = (below: number) => (seed = (seed * 48271) % 2147483647) % below;
  const modules = range(FILES - 1).map((index) => ({
    path: `src/step${index}.js`,
    lines: Array<number>(LINES).fill(0),
    step: 1,
  }));
  const file = (path: string, text: string) => `M 100644 inline ${path}\ndata ${text.length}\n${text}\n`;
  const write = ({ path, lines, step }: (typeof modules)[number]) => file(path, moduleOf(lines, step));
  const index = `module.exports = [\n${modules.map(({ path }) => `  require('./${path}'),\n`).join('')}];\n`;

  const stream = range(COMMITS).map((number) => {
    const message = `Change ${number}`;
    const header = `commit refs/heads/main\ncommitter Test Author <author@example.com> ${1_700_000_000 + number * 3600} +0000\ndata ${message.length}\n${message}\n`;
    const changed = modules[random(number === culprit ? called : modules.length)];
    const paths = modules.map(({ path }) => path);
    const others = build ? packageFiles(build, number, paths) : number === 0 ? { 'index.js': index } : {};
    const start =
      header +
      Object.entries(others)
        .map(([path, text]) => file(path, text))
        .join('');
    if (number === 0 || !changed) return start + modules.map(write).join('');
    if (number === culprit) changed.step = 2;
    else changed.lines[random(LINES)] = number;
    return start + write(changed);
  });
  const repository = createRepository();
  execFileSync('git', ['fast-import', '--quiet'], { cwd: repository.path, input: stream.join('') });
  repository.git('reset', '--quiet', '--hard');
  return repository;
}

const ONE_SECOND = {
  waits: 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);',
  computes: 'for (let used; (used = process.cpuUsage()).user + used.system < 1e6; );',
};
export type Second = keyof typeof ONE_SECOND;

export const reproducerFor = (called: number, second?: Second) => `#!/bin/sh
node - <<'JS'
${second ? ONE_SECOND[second] : ''}
const total = require('./').slice(0, ${called}).reduce((sum, step) => step(sum), 0);
require('node:assert').strictEqual(total, ${called});
JS
`;
