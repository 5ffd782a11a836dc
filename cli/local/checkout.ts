import { existsSync } from 'node:fs';
import path from 'node:path';
import { RP_MANIFEST } from '@/lib/domain/integrations/rp-manifest';
import { Failure } from '../failure';
import { askGit, git } from './git';

/** Where a local command works. */
export interface Checkout {
  /** The root of the repository or, where there is none, the same as `folder`. */
  top: string;
  /** The folder that holds `.rp` and `.rp.yml`, or would. */
  folder: string;
  /** The same from `top`. Empty for the root. */
  home: string;
  isRepository: boolean;
  /** Null before the first commit. */
  head: string | null;
}

export const isRpFolder = (folder: string) => ['.rp', RP_MANIFEST].some((name) => existsSync(path.join(folder, name)));

/** Git refuses a repository of another user, and says how to allow it. That must not pass for "no repository". */
const findTop = (cwd: string) =>
  git(cwd, ['rev-parse', '--show-toplevel'], { env: { LC_ALL: 'C' } }).then(
    (top) => top.replace(/\n$/, ''),
    (error: Failure) => (error.message.includes('not a git repository') ? null : Promise.reject(error)),
  );

/** The nearest folder, from here up to the repository's root, that has rp's files; else that root. */
export async function findCheckout(): Promise<Checkout> {
  const cwd = process.cwd();
  const top = await findTop(cwd);
  if (top === null) return { top: cwd, folder: cwd, home: '', isRepository: false, head: null };
  let folder = cwd;
  while (folder.length > top.length && !isRpFolder(folder)) folder = path.dirname(folder);
  return { ...at(top, folder), isRepository: true, head: await askGit(top, ['rev-parse', '--verify', 'HEAD']) };
}

export const at = (top: string, folder: string) => ({ top, folder, home: path.relative(top, folder) });

/** A path as the person would type it from where they are. */
export const shown = (file: string) => path.relative(process.cwd(), file) || '.';

export function requireRepository(checkout: Checkout): void {
  if (!checkout.isRepository) throw new Failure('usage', `${checkout.top} is not in a git repository.`);
}
