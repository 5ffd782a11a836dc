/** For a local path, the serving half of git runs on this machine too, in a folder that may be someone else's. */
import { existsSync } from 'node:fs';
import { stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Blocked } from '../job/blocked';
import { probe } from '../sandbox/probe';
import { quote } from '../sandbox/shell';
import type { JobRepository } from './job-repository';
import { runGit } from './run-git';

export const NO_HOOKS = ['-c', 'core.hooksPath=/dev/null'];
export const NO_HELPERS = [
  'core.fsmonitor=false',
  'core.alternateRefsCommand=true',
  'gc.auto=0',
  'maintenance.auto=false',
  'receive.autogc=false',
].flatMap((setting) => ['-c', setting]);

/** The hooks by which a repository's owner can refuse a push. */
const POLICY_HOOKS = ['pre-receive', 'update', 'reference-transaction'];

/** The flags and the whole environment for a git command whose remote is local. Hooks see none of the runner's variables. */
export async function serveLocally(repository: JobRepository, verb: string, url: string) {
  // Git's ownership check keeps a stranger's configuration from running programs; here they are turned off instead.
  const config = join(repository.path, 'local-remote.config');
  await writeFile(config, '[safe]\ndirectory = *\n');
  const env = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: config, GIT_NO_LAZY_FETCH: '1' };
  if (verb !== 'push')
    return { flags: [`--upload-pack=git ${[...NO_HELPERS, ...NO_HOOKS].join(' ')} upload-pack`], env };

  const cwd = url.startsWith('/') ? url : fileURLToPath(url);
  const ask = ['rev-parse', '--is-bare-repository', '--path-format=absolute', '--git-common-dir'];
  const [bare, folder = cwd] = String(await runGit(ask, { cwd, env, signal: repository.signal })).split('\n');
  const receiver = await receiverFor(folder, bare === 'true');
  return { flags: [`--receive-pack=${[...receiver, ...NO_HELPERS, 'receive-pack'].map(quote).join(' ')}`], env };
}

/**
 * A repository's receive hooks are its owner's policy, so they are obeyed, but run only as that owner. Those that a
 * work tree brings (by `core.hooksPath`) are the project's code, and never run.
 */
async function receiverFor(folder: string, bare: boolean): Promise<string[]> {
  const asOwner = await becomeOwner(folder);
  if (asOwner) return [...asOwner, 'git', ...(bare ? [] : ['-c', `core.hooksPath=${join(folder, 'hooks')}`])];
  const hook = POLICY_HOOKS.find((name) => existsSync(join(folder, 'hooks', name)));
  if (!hook) return ['git', ...NO_HOOKS];
  throw new Blocked(
    `The repository has a ${hook} hook and belongs to another user. Run the runner as that user, or give the project an SSH address.`,
  );
}

/** What to put before a command to run it as the folder's owner, or null if the runner cannot. */
async function becomeOwner(folder: string): Promise<string[] | null> {
  const { uid, gid } = await stat(folder);
  if (uid === process.getuid?.()) return [];
  const switchUser = ['setpriv', `--reuid=${uid}`, `--regid=${gid}`, '--clear-groups'];
  const works = process.getuid?.() === 0 && (await probe([...switchUser, 'test', '-w', folder], '/')) === null;
  return works ? [...switchUser, 'env', 'GIT_CONFIG_GLOBAL=/dev/null'] : null;
}
