/** Makes a git repository of a case: one commit for each published release, then one that adds the tests. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, sep } from 'node:path';
import { createRepository } from '@/test/support/repository';
import type { Bug } from './cases';

const CACHE = process.env.CORPUS_CACHE ?? join(tmpdir(), 'bug-corpus-cache');
const SHIPPED_TESTS =
  /^(tests?|spec|node_modules|\.gitignore|\.gitattributes)$|^tests?([.-].*)?\.[cm]?js$|[._-](test|spec)\.[cm]?js$/;
export const SUITE = 'test/suite.test.cjs';

function tarball(name: string, version: string): string {
  const file = join(CACHE, `${name}-${version}.tgz`);
  if (!existsSync(file)) {
    mkdirSync(CACHE, { recursive: true });
    execFileSync('npm', ['pack', '--silent', '--ignore-scripts', `${name}@${version}`], { cwd: CACHE, stdio: 'pipe' });
  }
  return file;
}

/** Replaces the files of a folder by those of one release, cut down to need no install. */
export function unpack(bug: Bug, version: string, folder: string): void {
  for (const entry of readdirSync(folder)) {
    if (entry !== '.git') rmSync(join(folder, entry), { recursive: true });
  }
  // -m: tarballs share one fixed time, which would hide edits of the same size from git.
  const options = ['--strip-components=1', '--no-same-owner', '-m', '-C', folder];
  execFileSync('tar', ['xzf', tarball(bug.package, version), ...options], { stdio: 'pipe' });
  execFileSync('chmod', ['-R', 'u+rwX,go+rX', folder]);
  for (const entry of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    const isTest = entry.split(sep)[0] !== '.git' && SHIPPED_TESTS.test(basename(entry));
    if (isTest) rmSync(join(folder, entry), { recursive: true, force: true });
  }
  const file = join(folder, 'package.json');
  const { name, main, exports, type }: Record<string, unknown> = JSON.parse(readFileSync(file, 'utf8'));
  const manifest = { name, version, type, main, exports, scripts: { test: 'node --test' } };
  writeFileSync(file, `${JSON.stringify(manifest, null, 2)}\n`);
}

export function writeSuite(bug: Bug, folder: string): void {
  mkdirSync(dirname(join(folder, SUITE)), { recursive: true });
  writeFileSync(join(folder, SUITE), bug.suite);
}

/** The repository goes when the process ends. `commits` has the commit of each release. */
export function buildRepository(bug: Bug): { path: string; commits: Map<string, string> } {
  const { path, commit, git } = createRepository();
  const commits = new Map<string, string>();
  for (const version of bug.history) {
    unpack(bug, version, path);
    commits.set(version, commit(`Release ${version}`));
    git('tag', `v${version}`);
  }
  writeSuite(bug, path);
  commit('Add tests');
  return { path, commits };
}
