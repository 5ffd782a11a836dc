import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { copyFile, mkdir, realpath, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { copyHistory, localGit, writeGitFolder, type JobRepository } from './job-repository';
import { fillLfsFiles } from './lfs';
import { moduleAt, type Module } from './module';
import { fetchSubmodule, listSubmodules } from './submodules';

export interface Worktree {
  root: string;
  /** Kept outside the worktree. The runner's git never reads the `.git` inside, which commands can change. */
  index: string;
}

const envOf = ({ root, index }: Worktree) => ({ GIT_WORK_TREE: root, GIT_INDEX_FILE: index });

const submoduleOf = ({ root, index }: Worktree, path: string): Worktree => ({
  root: join(root, path),
  index: `${index}-${createHash('sha256').update(path).digest('hex').slice(0, 8)}`,
});

/** Nested submodules can multiply without end. */
const MAX_SUBMODULES = 200;

interface Contents {
  commit: string;
  tree: string;
  /** The repository's objects, at the paths where commands will find them. */
  objectFolders: string[];
}

/** Writes out `tree`, and a `.git` of its own whose HEAD is `commit`. Gives the submodules and LFS files that it could fill. */
export function writeWorktree(repository: JobRepository, worktree: Worktree, contents: Contents): Promise<string[]> {
  const { origin } = repository;
  const top = moduleAt('', origin ? [{ url: origin.url, anonymous: false }] : []);
  return writeModule(repository, worktree, contents, top, { left: MAX_SUBMODULES, filled: [] });
}

async function writeModule(
  repository: JobRepository,
  worktree: Worktree,
  contents: Contents,
  module: Module,
  progress: { left: number; filled: string[] },
): Promise<string[]> {
  const { commit, tree, objectFolders } = contents;
  const env = envOf(worktree);
  const gitFolder = join(worktree.root, '.git');
  await mkdir(worktree.root, { recursive: true });
  const describe = async () => {
    await writeGitFolder(gitFolder, commit, repository.objectFormat);
    await writeFile(join(gitFolder, 'objects/info/alternates'), objectFolders.join('\n'));
    // Of a submodule, only the one commit is fetched.
    await (module.prefix
      ? writeFile(join(gitFolder, 'shallow'), `${commit}\n`)
      : copyHistory(repository.path, gitFolder));
  };
  const described = describe();
  try {
    await localGit(repository, ['read-tree', '--reset', '-u', '--end-of-options', tree], { env });
  } finally {
    await described;
  }

  const filled = [
    ...(await fillLfsFiles(repository, module, worktree.root, env)),
    ...(await writeSubmodules(repository, worktree, contents, module, progress)),
  ];
  // So that git takes them as unchanged, and a snapshot keeps the pointers and the pinned commits.
  const input = filled.map((path) => `${path}\0`).join('');
  if (input) await localGit(repository, ['update-index', '--skip-worktree', '-z', '--stdin'], { env, input });
  await copyFile(worktree.index, join(gitFolder, 'index'));
  progress.filled = [...progress.filled, ...filled.map((path) => module.prefix + path)];
  return progress.filled;
}

/** Adds or replaces some files, and leaves all else in the worktree as it is. */
export async function writeFiles(
  repository: JobRepository,
  worktree: Worktree,
  files: readonly { path: string; mode: string; blob: string }[],
): Promise<void> {
  const env = envOf(worktree);
  const entries = files.map(({ path, mode, blob }) => `${mode} ${blob}\t${path}\0`).join('');
  await localGit(repository, ['update-index', '-z', '--index-info'], { env, input: entries });
  const input = files.map(({ path }) => `${path}\0`).join('');
  await localGit(repository, ['checkout-index', '--force', '-u', '-z', '--stdin'], { env, input });
}

/** Gives the paths that it filled. One that cannot be fetched stays empty: most tests do without it. */
async function writeSubmodules(
  ...[repository, worktree, contents, parent, progress]: Parameters<typeof writeModule>
): Promise<string[]> {
  const { origin } = repository;
  if (!origin || !existsSync(join(worktree.root, '.gitmodules'))) return [];
  const commits = parent.prefix ? [contents.commit] : [contents.commit, origin.base];
  const top = await realpath(worktree.root);
  const filled: string[] = [];
  for (const submodule of await listSubmodules(repository, parent, contents.tree, commits)) {
    const { path, commit, prefix } = submodule;
    const own = submoduleOf(worktree, path);
    // Where a file system ignores case, a link can stand in the place of one of its folders.
    if ((await realpath(own.root).catch(() => null)) !== join(top, path)) continue;
    const problem =
      --progress.left < 0
        ? `a checkout gets no more than ${MAX_SUBMODULES}`
        : await origin.once(`${prefix} ${commit}`, () => fetchSubmodule(repository, submodule));
    if (problem) {
      origin.notify(`The submodule ${prefix.slice(0, -1)} was not fetched: ${problem}. Its folder is empty.`);
      if (progress.left < 0) break;
      continue;
    }
    // Dependencies that were copied in first may have brought links.
    await rm(join(own.root, '.git'), { recursive: true, force: true });
    await writeModule(repository, own, { ...contents, commit, tree: commit }, submodule, progress);
    filled.push(path);
  }
  return filled;
}

async function listFiles(repository: JobRepository, worktree: Worktree, ...flags: string[]): Promise<string[]> {
  const paths = await localGit(repository, ['ls-files', '-z', ...flags], { env: envOf(worktree) });
  return paths.toString().split('\0').filter(Boolean);
}

/** What has happened since it was written, ignored files included. A new folder is one entry, which ends in a slash. */
export async function listChanges(
  repository: JobRepository,
  worktree: Worktree,
): Promise<Record<'added' | 'changed', string[]>> {
  const list = (...flags: string[]) => listFiles(repository, worktree, ...flags);
  const [added, changed] = [await list('--others', '--directory'), await list('--modified')];
  const top = await realpath(worktree.root);
  for (const path of (await list('--stage')).flatMap((entry) => /^160000 .*?\t(.+)/s.exec(entry)?.[1] ?? [])) {
    const own = submoduleOf(worktree, path);
    // A command may have put a link in its place.
    if (!existsSync(own.index) || (await realpath(own.root).catch(() => null)) !== join(top, path)) continue;
    const inner = await listChanges(repository, own);
    added.push(...inner.added.map((file) => `${path}/${file}`));
    changed.push(...inner.changed.map((file) => `${path}/${file}`));
  }
  return { added, changed };
}

/** The id of the worktree's tree, less the new files that are ignored, `unwanted` or in a repository of their own. */
export async function snapshotWorktree(
  repository: JobRepository,
  worktree: Worktree,
  unwanted: (path: string) => boolean,
): Promise<string> {
  const env = envOf(worktree);
  const added = await listFiles(repository, worktree, '--others', '--exclude-standard');
  const paths = [
    ...(await listFiles(repository, worktree, '--modified')),
    ...added.filter((path) => !path.endsWith('/') && !unwanted(path)),
  ];
  const input = paths.map((path) => `${path}\0`).join('');
  await localGit(repository, ['update-index', '--add', '--remove', '--replace', '-z', '--stdin'], { env, input });
  return (await localGit(repository, ['write-tree'], { env })).toString().trim();
}
