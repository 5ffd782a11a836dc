import { copyFile, mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { copyHistory, localGit, writeGitFolder, type JobRepository } from './job-repository';

export interface Worktree {
  root: string;
  /** Kept outside the worktree. The runner's git never reads the `.git` inside, which commands can change. */
  index: string;
}

const envOf = ({ root, index }: Worktree) => ({ GIT_WORK_TREE: root, GIT_INDEX_FILE: index });

/**
 * Writes out `tree`, with a `.git` of its own whose HEAD is `commit`.
 * `objectFolders` are the repository's objects, at the paths where commands will find them.
 */
export async function writeWorktree(
  repository: JobRepository,
  worktree: Worktree,
  { commit, tree, objectFolders }: { commit: string; tree: string; objectFolders: string[] },
): Promise<void> {
  const gitFolder = join(worktree.root, '.git');
  await mkdir(worktree.root, { recursive: true });
  const describe = async () => {
    await writeGitFolder(gitFolder, commit, repository.objectFormat);
    await writeFile(join(gitFolder, 'objects/info/alternates'), objectFolders.join('\n'));
    await copyHistory(repository.path, gitFolder);
  };
  const described = describe();
  try {
    await localGit(repository, ['read-tree', '--reset', '-u', '--end-of-options', tree], { env: envOf(worktree) });
  } finally {
    await described;
  }
  await copyFile(worktree.index, join(gitFolder, 'index'));
}

async function listFiles(repository: JobRepository, worktree: Worktree, ...flags: string[]): Promise<string[]> {
  const paths = await localGit(repository, ['ls-files', '-z', ...flags], { env: envOf(worktree) });
  return paths.toString().split('\0').filter(Boolean);
}

/** What has happened since it was written, ignored files included. A new folder is one entry, which ends in a slash. */
export async function listChanges(repository: JobRepository, worktree: Worktree) {
  const list = (...flags: string[]) => listFiles(repository, worktree, ...flags);
  return { added: await list('--others', '--directory'), changed: await list('--modified') };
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
