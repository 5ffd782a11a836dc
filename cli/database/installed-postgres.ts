import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { Refusal } from '../bootstrap/messages.js';

export type Account = { uid: number; gid: number };

/** A data folder opens only with the major version that made it, so every source of Postgres must be this one. */
const MAJOR = 18;
const DEBIAN = `/usr/lib/postgresql/${MAJOR}/bin`;

function runs(folder: string, account: Account | undefined): boolean {
  if (!existsSync(path.join(folder, 'initdb'))) return false;
  const { stdout } = spawnSync(path.join(folder, 'postgres'), ['--version'], {
    ...account,
    cwd: '/',
    encoding: 'utf8',
  });
  return stdout?.includes(`(PostgreSQL) ${MAJOR}.`) ?? false;
}

/** Some systems pack the extensions apart, and a server without them would fail in the first migration. */
function hasExtensions(folder: string): boolean {
  const shared = spawnSync(path.join(folder, 'pg_config'), ['--sharedir'], { encoding: 'utf8' }).stdout?.trim();
  return Boolean(shared) && existsSync(path.join(shared, 'extension/pg_trgm.control'));
}

/** The folder of a Postgres that the operator's own package manager keeps up to date, if one fits. */
export function installedPostgres(env: NodeJS.ProcessEnv, account: Account | undefined): string | undefined {
  if (env.INQUEST_POSTGRES === 'bundled') return undefined;
  if (env.INQUEST_POSTGRES) {
    const named = path.resolve(env.INQUEST_POSTGRES);
    if (runs(named, account)) return named;
    const who = account ? ' that a user other than root can run' : '';
    throw new Refusal(`INQUEST_POSTGRES must be "bundled", or a folder with postgres and initdb ${MAJOR}${who}.`);
  }
  const folders = [...(env.PATH ?? '').split(path.delimiter).filter((folder) => path.isAbsolute(folder)), DEBIAN];
  return folders.find((folder) => runs(folder, account) && hasExtensions(folder));
}
