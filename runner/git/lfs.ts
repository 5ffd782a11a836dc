/** Git LFS content is kept in the project's mirror, and copied over its pointers in each checkout. */
import { createHash, randomUUID } from 'node:crypto';
import { constants, createReadStream, existsSync } from 'node:fs';
import { chmod, copyFile, lstat, mkdir, readFile, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { isLocalRepository } from '@/lib/domain/projects/repository';
import { localGit, type JobRepository } from './job-repository';
import type { Module } from './module';
import { reachRemote } from './remote';
import { gitReason } from './run-git';

const POINTER = /^version https:\/\/git-lfs\.github\.com\/spec\/v1\r?\noid sha256:([0-9a-f]{64})\r?\nsize (\d+)\s*$/;
const LARGEST_POINTER = 1024;
/** Every checkout gets a copy. */
const MAX_GB = 2;

interface Pointer {
  path: string;
  blob: string;
  mode: number;
  oid: string;
  size: number;
}

const objectIn = (gitFolder: string, oid: string) =>
  join(gitFolder, 'lfs/objects', oid.slice(0, 2), oid.slice(2, 4), oid);

async function listPointers(repository: JobRepository, env: Record<string, string>, root: string): Promise<Pointer[]> {
  const listing = await localGit(repository, ['ls-files', '--stage', '-z', '--', ':(attr:filter=lfs)'], { env });
  const pointers: Pointer[] = [];
  for (const [, blob = '', path = ''] of String(listing).matchAll(/(?<=^|\0)100\d+ (\w+) 0\t([^\0]+)/g)) {
    const stats = await lstat(join(root, path)).catch(() => null);
    if (!stats?.isFile() || stats.size > LARGEST_POINTER) continue;
    const [, oid, size] = POINTER.exec(await readFile(join(root, path), 'utf8')) ?? [];
    if (oid) pointers.push({ path, blob, mode: stats.mode, oid, size: Number(size) });
  }
  return pointers;
}

async function copyObject(from: string, mirror: string, { oid, size }: Pointer): Promise<void> {
  const [source, target] = [objectIn(from, oid), objectIn(mirror, oid)];
  const stats = await lstat(source).catch(() => null);
  if (!stats?.isFile() || stats.size !== size) return;
  const draft = `${target}-${randomUUID()}`;
  await mkdir(dirname(target), { recursive: true });
  await copyFile(source, draft, constants.COPYFILE_FICLONE);
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(draft)) hash.update(chunk);
  await (hash.digest('hex') === oid ? rename(draft, target) : rm(draft));
}

/** A commit of these pointers alone, so that git-lfs fetches no others and finds no `.lfsconfig` that names a server. */
async function commitOf(repository: JobRepository, pointers: Pointer[]): Promise<string> {
  const input = [...new Set(pointers.map(({ blob }) => `100644 blob ${blob}\t${blob}\n`))].join('');
  const tree = String(await localGit(repository, ['mktree'], { input })).trim();
  return String(await localGit(repository, ['commit-tree', '-m', 'Pointers', tree])).trim();
}

/** Gives the reason if some are still missing. */
async function fetchObjects(repository: JobRepository, module: Module, pointers: Pointer[]): Promise<string> {
  const { mirror } = repository;
  const missing = () => pointers.filter(({ oid }) => !existsSync(objectIn(mirror, oid)));
  for (const folder of module.gitFolders) for (const pointer of missing()) await copyObject(folder, mirror, pointer);

  let problem: string | undefined;
  for (const address of module.addresses.filter(({ url }) => !isLocalRepository(url))) {
    if (missing().length === 0) break;
    const settings = [
      `lfs.storage=${join(mirror, 'lfs')}`,
      `remote.origin.url=${address.url}`,
      'lfs.forceprogress=true',
    ];
    const args = ['lfs', 'fetch', '--include=', '--exclude=', 'origin', await commitOf(repository, missing())];
    const request = { ...address, args: [...settings.flatMap((setting) => ['-c', setting]), ...args] };
    const refusal = await reachRemote(repository, 'fetch', request).then(() => undefined, gitReason);
    problem ??= refusal?.includes("'lfs' is not a git command") ? 'git-lfs is not installed on the runner' : refusal;
  }
  return problem ?? 'the repository does not have it';
}

/** Puts the content in the place of each pointer of a worktree that was just written. Gives the paths that it filled. */
export async function fillLfsFiles(
  repository: JobRepository,
  module: Module,
  root: string,
  env: Record<string, string>,
) {
  const { mirror, origin } = repository;
  const pointers = await listPointers(repository, env, root);
  if (!origin || pointers.length === 0) return [];

  const isTooLarge = pointers.reduce((sum, { size }) => sum + size, 0) > MAX_GB * 2 ** 30;
  const key = `lfs ${createHash('sha256')
    .update(pointers.map(({ oid }) => oid).join())
    .digest('hex')}`;
  const problem = isTooLarge
    ? `there is more than ${MAX_GB} GB of it`
    : await origin.once(key, () => fetchObjects(repository, module, pointers));
  const filled = pointers.filter(({ oid }) => !isTooLarge && existsSync(objectIn(mirror, oid)));
  for (const { path, oid, mode } of filled) {
    await copyFile(objectIn(mirror, oid), join(root, path), constants.COPYFILE_FICLONE);
    await chmod(join(root, path), mode);
  }
  if (filled.length < pointers.length) {
    const [first, ...others] = pointers.filter(({ oid }) => isTooLarge || !existsSync(objectIn(mirror, oid)));
    const files = `${module.prefix}${first?.path}${others.length > 0 ? ` and ${others.length} more` : ''}`;
    origin.notify(`The Git LFS content of ${files} was not fetched: ${problem}. Commands see pointers in its place.`);
  }
  return filled.map(({ path }) => path);
}
