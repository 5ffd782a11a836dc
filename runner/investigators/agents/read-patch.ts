import { posix } from 'node:path';
import { LIMITS } from '@/lib/domain/defaults';
import { gitReason } from '@/runner/git/run-git';
import type { Checkout, Workspace } from '@/runner/workspace/types';
import { AGENT_SETTINGS } from './adapters/launch';

const MAX_FILES = 200;

export type Edits = { patch: string } | { problem: string };

/**
 * Notes what is in a worktree before an agent starts. The function that it gives reads what the agent did, as a patch
 * against the commit, of the files that `wanted` picks. The files and folders that the build added are no part of it,
 * whatever is in them by then: a second build may give its files new names.
 */
export async function trackEdits({ repository }: Workspace, checkout: Checkout) {
  const { commit, patch: given } = checkout;
  const applied = given ? await repository.applyPatch(commit, given) : null;
  const written = applied && 'tree' in applied ? applied.tree : commit;
  const before = await checkout.snapshot();
  const built = new Set(await repository.changedPaths(written, before, ['-t', '--diff-filter=A']));
  const isBuilt = (path: string): boolean => path !== '.' && (built.has(path) || isBuilt(posix.dirname(path)));

  async function read(wanted: (path: string) => boolean): Promise<Edits> {
    const after = await checkout.snapshot();
    const changed = await Promise.all([
      repository.changedPaths(commit, written),
      repository.changedPaths(before, after),
    ]);
    const paths = [...new Set(changed.flat())].filter(
      (path) => wanted(path) && !isBuilt(path) && !AGENT_SETTINGS.includes(path.split('/')[0] ?? ''),
    );
    if (paths.length === 0) return { patch: '' };
    if (paths.length > MAX_FILES) return { problem: `It changed more than ${MAX_FILES} files.` };
    const listing = await repository.git(['--literal-pathspecs', 'ls-tree', '-l', '-z', after, '--', ...paths]);
    const bytes = [...listing.matchAll(/ (\d+)\t/g)].reduce((sum, [, size]) => sum + Number(size), 0);
    const patch = bytes > 16 * LIMITS.patch ? null : await repository.diff(commit, after, paths);
    return patch !== null && patch.length <= LIMITS.patch
      ? { patch }
      : { problem: `Its patch is larger than the limit of ${LIMITS.patch / 2 ** 20} MB.` };
  }

  return (wanted: (path: string) => boolean = () => true) =>
    read(wanted).catch((error: unknown): Edits => ({
      problem: `Its worktree could not be read: ${gitReason(error)}.`,
    }));
}
