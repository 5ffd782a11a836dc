import { execFileSync, type SpawnOptions } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, open, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { runChild } from '../bootstrap/child.js';
import type { Account } from './installed-postgres';
import { postgresAccount, postgresPrograms } from './postgres-programs';

export const SUPERUSER = 'inquest';

/** A Postgres data directory, and all that it takes to start a server on it. */
export type Cluster = {
  program: string;
  /** The data directory, as a process started with `spawnOptions` must name it. */
  directory: string;
  password: string;
  spawnOptions: SpawnOptions;
  close(): Promise<void>;
};

async function handOver(target: string, account: Account | undefined): Promise<void> {
  if (!account || (await stat(target)).uid === account.uid) return;
  execFileSync('chown', ['-hR', `${account.uid}:${account.gid}`, target]);
}

/** Opens the cluster that `folder` holds, making it on first use. */
export async function openCluster(folder: string): Promise<Cluster> {
  const account = postgresAccount();
  const { bin, dispose } = await postgresPrograms(account);
  await mkdir(folder, { recursive: true, mode: 0o700 });
  await handOver(folder, account);

  // The lent account may not pass through the folders above this one, so it gets the folder as an open descriptor.
  const handle = await open(folder, 'r');
  const seenAs = account && process.platform === 'linux' ? '/proc/self/fd/3' : folder;
  const spawnOptions: SpawnOptions = {
    ...account,
    cwd: '/',
    env: { NODE_ENV: 'production', PATH: '/usr/bin:/bin', LC_ALL: 'C', TZ: 'UTC' },
    stdio: ['ignore', 'pipe', 'pipe', handle.fd],
  };
  const passwordFile = path.join(folder, 'password');

  function close(): Promise<void> {
    dispose?.();
    return handle.close();
  }

  async function initialise(): Promise<void> {
    await writeFile(passwordFile, randomBytes(24).toString('hex'), { mode: 0o600 });
    await handOver(passwordFile, account);
    // Made under another name, so that an interrupted first start leaves nothing that looks like a database.
    const draft = path.join(folder, 'draft');
    await rm(draft, { recursive: true, force: true });
    const flags = [
      `--pgdata=${seenAs}/draft`,
      `--pwfile=${seenAs}/password`,
      `--username=${SUPERUSER}`,
      '--auth=scram-sha-256',
      '--encoding=UTF8',
      '--locale-provider=builtin',
      '--builtin-locale=C.UTF-8',
    ];
    await runChild('Making the database', `${bin}/initdb`, flags, spawnOptions);
    await rename(draft, path.join(folder, 'data'));
  }

  try {
    if (!existsSync(path.join(folder, 'data'))) await initialise();
    const password = (await readFile(passwordFile, 'utf8')).trim();
    return { program: `${bin}/postgres`, directory: `${seenAs}/data`, password, spawnOptions, close };
  } catch (error) {
    await close();
    throw error;
  }
}
