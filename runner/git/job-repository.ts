import { copyFile, mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Access } from './credential';
import { runGit, type GitOptions } from './run-git';

/**
 * A bare repository of the job's own, which borrows the mirror's objects. Jobs share no refs, so they need no lock and
 * a killed one leaves none; and the trees of tried patches go when the job does.
 */
export interface JobRepository {
  path: string;
  mirror: string;
  objectFormat: ObjectFormat;
  signal: AbortSignal;
  /** How its remote is reached, if not with the machine's own credentials. */
  access?: Access;
  /** Where its submodules and LFS content come from. */
  origin?: Origin;
}

export interface Origin {
  url: string;
  /** The commit whose submodule URLs are tried after an older commit's own. */
  base: string;
  /** Makes each download once in a job, and gives what came of it. */
  once(key: string, download: () => Promise<string | null>): Promise<string | null>;
  /** Hears of what could not be fetched. */
  notify(text: string): void;
  readonly hasFailed: boolean;
}

export function createOrigin(url: string, base: string, notify: Origin['notify']): Origin {
  const downloads = new Map<string, Promise<string | null>>();
  const once: Origin['once'] = (key, download) => {
    const result = downloads.get(key) ?? download();
    downloads.set(key, result);
    return result;
  };
  const origin = {
    url,
    base,
    once,
    hasFailed: false,
    notify: (text: string) => ((origin.hasFailed = true), notify(text)),
  };
  return origin;
}

export type ObjectFormat = 'sha1' | 'sha256';

/** All that a git folder needs, beside objects, to know the history. */
export const HISTORY_FILES = ['packed-refs', 'shallow'];

/** What `git init` would do, without its process and its sample hooks. */
export async function writeGitFolder(path: string, head: string, objectFormat: ObjectFormat): Promise<void> {
  await Promise.all(['objects/info', 'refs'].map((folder) => mkdir(join(path, folder), { recursive: true })));
  const extensions = objectFormat === 'sha1' ? '' : `[extensions]\nobjectFormat = ${objectFormat}\n`;
  await Promise.all([
    writeFile(join(path, 'HEAD'), `${head}\n`),
    writeFile(join(path, 'config'), `[core]\nrepositoryFormatVersion = ${extensions ? 1 : 0}\n${extensions}`),
  ]);
}

export async function copyHistory(from: string, to: string): Promise<void> {
  const copy = (name: string) =>
    copyFile(join(from, name), join(to, name)).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ENOENT') throw error;
    });
  await Promise.all(HISTORY_FILES.map(copy));
}

export const locationOf = ({ path, mirror }: JobRepository) => ({
  GIT_DIR: path,
  // Quoted, since a colon would otherwise split the path.
  GIT_ALTERNATE_OBJECT_DIRECTORIES: JSON.stringify(join(mirror, 'objects')),
});

/** Reads none of the host's git configuration, so a repository's attributes can name no filter or driver that exists. */
export function localGit(
  repository: JobRepository,
  args: string[],
  { env, input }: Partial<Pick<GitOptions, 'env' | 'input'>> = {},
): Promise<Buffer> {
  const bare = env?.GIT_WORK_TREE === undefined;
  return runGit(['-c', 'core.quotePath=false', '-c', `core.bare=${bare}`, ...args], {
    cwd: env?.GIT_WORK_TREE ?? repository.path,
    signal: repository.signal,
    input,
    env: {
      PATH: process.env.PATH,
      LC_ALL: 'C',
      GIT_CONFIG_NOSYSTEM: '1',
      GIT_ATTR_NOSYSTEM: '1',
      GIT_ALLOW_PROTOCOL: 'none',
      GIT_AUTHOR_NAME: 'Inquest',
      GIT_AUTHOR_EMAIL: 'inquest@localhost',
      GIT_COMMITTER_NAME: 'Inquest',
      GIT_COMMITTER_EMAIL: 'inquest@localhost',
      ...locationOf(repository),
      ...env,
    },
  });
}
