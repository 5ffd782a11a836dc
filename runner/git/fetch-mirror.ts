import { copyFile, mkdir, readdir, readFile, rename, rm, stat } from 'node:fs/promises';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { GitCredential } from '@/lib/contracts/job';
import { copyHistory, HISTORY_FILES, localGit, writeGitFolder, type JobRepository } from './job-repository';
import { parseRefs, readRemote, remoteGit, unreachable, type Remote } from './remote';
import { gitReason } from './run-git';

/** Git's own threshold: past it, looking an object up gets slow. */
const MAX_PACKS = 50;
/** A partial download this old was left by a runner that was killed. */
const ABANDONED_MS = 3_600_000;
const UNBORN = 'ref: refs/heads/unborn';

interface MirrorRequest {
  url: string;
  credential?: GitCredential;
  /** Where the project's mirror is kept, and where this job may put its own repository. */
  projectFolder: string;
  jobFolder: string;
  signal: AbortSignal;
}

const accessOf = ({ credential, projectFolder }: MirrorRequest) => credential && { credential, projectFolder };

/** The repository's branches and tags, for one small request and no download. */
export async function listRemote(request: MirrorRequest): Promise<Remote> {
  const { url, jobFolder, signal } = request;
  const path = join(jobFolder, 'git');
  await writeGitFolder(path, UNBORN, 'sha1');
  return readRemote({ path, mirror: path, objectFormat: 'sha1', signal, access: accessOf(request) }, url);
}

/**
 * Brings the mirror up to date without a lock. Objects are only ever added to it, which git does safely from any
 * number of processes, and its refs are one file that is replaced whole once its objects are there.
 */
export async function fetchMirror(request: MirrorRequest): Promise<{ repository: JobRepository; remote: Remote }> {
  const { url, projectFolder, jobFolder, signal } = request;
  const path = join(jobFolder, 'git');
  const remote = await listRemote(request);

  const objectFormat = [...remote.refs.values()][0]?.length === 64 ? 'sha256' : 'sha1';
  const mirror = join(projectFolder, `mirror-${objectFormat}`);
  const repository: JobRepository = { path, mirror, objectFormat, signal, access: accessOf(request) };
  await Promise.all([writeGitFolder(path, UNBORN, objectFormat), mkdir(join(mirror, 'objects'), { recursive: true })]);
  await copyHistory(mirror, path);

  const known = parseRefs(await readFile(join(path, 'packed-refs'), 'utf8').catch(() => ''));
  if (!isDeepStrictEqual(known, remote.refs)) await fetchInto(repository, url);
  return { repository, remote };
}

async function fetchInto(repository: JobRepository, url: string): Promise<void> {
  const { path, mirror } = repository;
  const env = { GIT_OBJECT_DIRECTORY: join(mirror, 'objects') };
  const flags = ['--progress', '--keep', '--prune', '--update-shallow', '--no-tags', '--no-recurse-submodules'];
  const refs = ['+refs/heads/*:refs/heads/*', '+refs/tags/*:refs/tags/*'];
  // A history that was shallow may have been deepened since.
  if (existsSync(join(path, 'shallow'))) flags.push('--unshallow');
  await remoteGit(repository, 'fetch', { flags, url, refs, env }).catch((error: unknown) => {
    throw unreachable(repository, url, error);
  });
  await localGit(repository, ['pack-refs', '--all']);

  for (const name of HISTORY_FILES.toReversed()) {
    if (existsSync(join(path, name))) {
      await copyFile(join(path, name), join(path, 'published'));
      await rename(join(path, 'published'), join(mirror, name));
    } else await rm(join(mirror, name), { force: true });
  }

  await tidyPacks(repository);
}

async function tidyPacks(repository: JobRepository): Promise<void> {
  const objects = join(repository.mirror, 'objects');
  const names = await readdir(join(objects, 'pack')).catch(() => []);
  for (const name of names.filter((one) => /^\.?tmp[_-]/.test(one))) {
    const path = join(objects, 'pack', name);
    const written = (await stat(path).catch(() => null))?.mtimeMs ?? Date.now();
    if (Date.now() - written > ABANDONED_MS) await rm(path, { force: true });
  }
  if (names.filter((name) => name.endsWith('.pack')).length <= MAX_PACKS) return;
  // Unreachable objects stay: an issue may rest on a commit that was force-pushed away. Losing a race here is harmless.
  await localGit(repository, ['repack', '-adkqn'], { env: { GIT_OBJECT_DIRECTORY: objects } }).catch(gitReason);
}
