import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Instance } from './instance';

export const postgresOf = ({ dataDir }: Pick<Instance, 'dataDir'>) =>
  Number.parseInt(readFileSync(path.join(dataDir, 'postgres/data/postmaster.pid'), 'utf8'));

/** The process id of the app that an instance's launcher has started, or NaN while it has none. */
export function appOf({ launcher }: Instance) {
  const processes = execFileSync('ps', ['-A', '-o', 'ppid=,pid=,args='], { encoding: 'utf8' });
  return Number(new RegExp(`^ *${launcher.child.pid} +(\\d+) next-server`, 'm').exec(processes)?.[1]);
}
