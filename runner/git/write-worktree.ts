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

/** What has happened since it was written, ignored files included. A new folder is one entry, which ends in a slash. */
export async function listChanges(repository: JobRepository, worktree: Worktree) {
  const list = async (...flags: string[]) => {
    const paths = await localGit(repository, ['ls-files', '-z', ...flags], { env: envOf(worktree) });
    return paths.toString().split('\0').filter(Boolean);
  };
  return { added: await list('--others', '--directory'), changed: await list('--modified') };
}
