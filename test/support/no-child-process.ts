/** Keeps the fast tests fast: one that starts a process fails, even if the code under test catches the error. */
import childProcess from 'node:child_process';
import { syncBuiltinESMExports } from 'node:module';
import { afterEach } from 'vitest';

let refusal: Error | null = null;

function refuse(): never {
  throw (refusal = new Error('A test that starts a process belongs in a file named NAME.slow.test.ts.'));
}

Object.assign(childProcess.ChildProcess.prototype, { spawn: refuse });
Object.assign(childProcess, { spawnSync: refuse, execSync: refuse, execFileSync: refuse });
syncBuiltinESMExports();

afterEach(() => {
  const seen = refusal;
  refusal = null;
  if (seen) throw seen;
});
