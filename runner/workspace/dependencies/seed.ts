/** Some package managers keep many versions side by side and let the manifest pick. A set-up that starts from a copy of such a store is still exact. */
import { mkdir, realpath } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { copyTree } from '../copy-tree';
import { areasOfLayer } from '../layout';
import { DEPENDENCY_RULES } from '../project-support';

/** The stores that lie in the worktree, by their paths from its root. */
export const storesInWorktree = (workdir: string) => [
  ...new Set(
    DEPENDENCY_RULES.flatMap(({ stores }) => stores?.worktree ?? []).flatMap((path) => [
      path,
      posix.join(workdir, path),
    ]),
  ),
];

/** Copies the stores of one set into another that is still empty, and says whether there were any. Links would let a set-up write to both. */
export async function seedSet(from: string, to: string, workdir: string): Promise<boolean> {
  const [source, target] = [areasOfLayer(from), areasOfLayer(to)];
  const folders = [
    ...DEPENDENCY_RULES.flatMap(({ stores }) => stores?.home ?? []).map((path) => ['home', path] as const),
    ...storesInWorktree(workdir).map((path) => ['root', path] as const),
  ];
  const copied = folders.map(async ([area, path]) => {
    const [store, copy] = [join(source[area], path), join(target[area], path)];
    // A set-up may have left a link on the way, which would lead the copy to the host's own files.
    if ((await realpath(`${store}/.`).catch(() => null)) !== store) return false;
    await mkdir(copy, { recursive: true });
    await copyTree(store, copy);
    return true;
  });
  return (await Promise.all(copied)).includes(true);
}
