/** A submodule's commits are fetched into the project's mirror, each when a checkout first needs it. */
import { randomUUID } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { localGit, writeGitFolder, type JobRepository } from './job-repository';
import { moduleAt, type Module } from './module';
import { remoteGit } from './remote';
import { gitReason } from './run-git';
import { submoduleAddresses, type Address } from './submodule-addresses';

export interface Submodule extends Module {
  /** From its parent's top. */
  path: string;
  commit: string;
}

/** The commits that a tree pins, by path. */
export async function listGitlinks(repository: JobRepository, tree: string): Promise<Map<string, string>> {
  const listing = await localGit(repository, ['ls-tree', '-r', '-d', '-z', '--end-of-options', tree]);
  const links = [...String(listing).matchAll(/(?<=^|\0)160000 commit (\w+)\t([^\0]+)/g)];
  return new Map(links.map(([, commit = '', path = '']) => [path, commit]));
}

async function readGitmodules(repository: JobRepository, commit: string) {
  const args = ['config', '--no-includes', '--null', '--list', '--blob', `${commit}:.gitmodules`];
  const listing = await localGit(repository, args).catch((error: unknown) => (gitReason(error), ''));
  const entries = new Map<string, Record<string, string>>();
  for (const [, name = '', key = '', value = ''] of String(listing).matchAll(
    /submodule\.([^\n\0]+)\.(path|url|update)\n([^\0]*)/g,
  )) {
    entries.set(name, { ...entries.get(name), name, [key]: value });
  }
  return [...entries.values()];
}

/** The URLs are those of `commits`, so that a patch cannot name one. A later commit may know where a repository has moved. */
export async function listSubmodules(repository: JobRepository, parent: Module, tree: string, commits: string[]) {
  const declared = await Promise.all([...new Set(commits)].map((commit) => readGitmodules(repository, commit)));
  const [from] = parent.addresses;
  return [...(await listGitlinks(repository, tree))].flatMap(([path, commit]): Submodule[] => {
    const entries = declared.flat().filter((entry) => entry.path?.replace(/\/$/, '') === path);
    if (entries.length === 0 || entries[0]?.update === 'none') return [];
    const urls = [...new Set(entries.flatMap(({ url }) => url ?? []))];
    const addresses = from ? urls.flatMap((url) => submoduleAddresses(from, url)) : [];
    // A clone on this machine keeps its submodules in its git folder, by name.
    const names = entries.flatMap(({ name = '..' }) => (name.split(/[/\\]/).includes('..') ? [] : name));
    const kept = parent.gitFolders.flatMap((folder) =>
      [...new Set(names)].map((name) => join(folder, 'modules', name)),
    );
    return [{ ...moduleAt(`${parent.prefix}${path}/`, addresses, kept), path, commit }];
  });
}

const hasCommit = (repository: JobRepository, commit: string) =>
  localGit(repository, ['cat-file', '-e', `${commit}^{tree}`]).then(
    () => true,
    (error: unknown) => (gitReason(error), false),
  );

/** With a git folder of its own, so that neither its refs nor its shallow history become the project's. */
async function fetchFrom(repository: JobRepository, { url, anonymous }: Address, commit: string): Promise<void> {
  const own = { ...repository, path: join(repository.path, `submodule-${randomUUID()}`) };
  const env = { GIT_OBJECT_DIRECTORY: join(repository.mirror, 'objects') };
  const flags = ['--progress', '--keep', '--no-tags', '--no-recurse-submodules'];
  await writeGitFolder(own.path, 'ref: refs/heads/unborn', repository.objectFormat);
  try {
    await remoteGit(own, 'fetch', { url, anonymous, env, flags: [...flags, '--depth=1'], refs: [commit] });
  } catch (error) {
    // An old server gives out only what a branch or a tag names.
    if (!/unadvertised|shallow|remote ref/.test(gitReason(error))) throw error;
    const refs = ['+refs/heads/*:refs/heads/*', '+refs/tags/*:refs/tags/*'];
    await remoteGit(own, 'fetch', { url, anonymous, env, flags, refs });
  } finally {
    await rm(own.path, { recursive: true, force: true });
  }
}

/** Null once its commit is in the mirror, and else why it is not. */
export async function fetchSubmodule(repository: JobRepository, submodule: Submodule): Promise<string | null> {
  const { commit, addresses, gitFolders } = submodule;
  if (await hasCommit(repository, commit)) return null;
  const local = gitFolders.map((url) => ({ url, anonymous: false }));
  let problem = addresses.length === 0 ? 'its URL is not one that a submodule may name' : null;
  for (const address of [...local, ...addresses]) {
    const refusal = await fetchFrom(repository, address, commit).then(() => null, gitReason);
    if (await hasCommit(repository, commit)) return null;
    problem ??= refusal ?? `${address.url} lacks the commit ${commit.slice(0, 7)}`;
  }
  return problem;
}
