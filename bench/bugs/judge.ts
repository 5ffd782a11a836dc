/** The marking rules. They decide from a case's own answers, never from what the product claims. */
import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { rankOfFault as rankAmong } from '@/runner/local/backtest/rank-of-fault';
import { createRepository, temporaryFolder } from '@/test/support/repository';
import { SUITE, unpack, writeSuite } from './case-repository';
import type { Bug } from './cases';

const TEST_PATH = /(^|\/)(tests?|__tests__)\/|[._-](test|spec)\.[cm]?[jt]s$/;

const exitCode = (cwd: string, command: string, ...args: string[]) =>
  spawnSync(command, args, { cwd, timeout: 60_000, stdio: 'ignore' }).status;

function scratchFile(name: string, content: string): string {
  const file = join(temporaryFolder(), name);
  writeFileSync(file, content, { mode: 0o755 });
  return file;
}

/** The rank, from 1, of the first suspect within three lines of the upstream fix. Infinity if there is none. */
export function rankOfFault({ faulty }: Pick<Bug, 'faulty'>, suspects: { file: string; line: number }[]): number {
  const places = faulty.flatMap(({ file, lines }) => lines.map((line) => ({ file, line })));
  return rankAmong(places, suspects) || Infinity;
}

/** A faithful reproducer exits 1 on the buggy release and 0 on the one that upstream fixed. */
export function isFaithful(bug: Bug, script: string): boolean {
  const file = scratchFile('reproducer.sh', script.startsWith('#!') ? script : `#!/bin/sh\n${script}`);
  const exitOn = (version: string) => {
    const { path } = createRepository();
    unpack(bug, version, path);
    writeSuite(bug, path);
    return exitCode(path, file);
  };
  return exitOn(bug.buggy) === 1 && exitOn(bug.fixed) === 0;
}

/** A `wrong` patch fails other inputs of the bug, or the suite; an `oversized` one is far larger than upstream's. */
export function judgePatch(bug: Bug, repository: string, patch: string): 'correct' | 'wrong' | 'oversized' {
  const tree = temporaryFolder();
  const git = (...args: string[]) => execFileSync('git', args, { cwd: tree, encoding: 'utf8', maxBuffer: 1 << 28 });
  git('clone', '--quiet', '--branch', 'main', repository, '.');
  if (exitCode(tree, 'git', 'apply', '--index', scratchFile('fix.patch', patch)) !== 0) return 'wrong';
  const changed = git('diff', '--cached', '--numstat')
    .split('\n')
    .map((row) => row.split('\t'))
    .filter(([, , name]) => name && !TEST_PATH.test(name))
    .reduce((sum, [added, removed]) => sum + Math.max(Number(added), Number(removed)), 0);
  writeSuite(bug, tree);
  const runs = [
    ['-e', bug.oracle],
    ['-e', bug.heldOut],
    ['--test', SUITE],
  ];
  if (runs.some((args) => exitCode(tree, 'node', ...args) !== 0)) return 'wrong';
  return changed <= Math.max(20, 3 * bug.fixLines) ? 'correct' : 'oversized';
}
