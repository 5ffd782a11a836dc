import { isTestPath } from '@/lib/domain/patch';
import type { Workspace } from '@/runner/workspace/types';

/** What a patch does to the project's code, whatever tests it brings and however its diff is cut. Null if it does not apply. */
async function fixIn({ repository, base }: Workspace, patch: string): Promise<string | null> {
  const applied = await repository.applyPatch(base, patch);
  if (!('tree' in applied)) return null;
  const files = (await repository.changedPaths(base, applied.tree)).filter((file) => !isTestPath(file));
  return files.length > 0 ? repository.diff(base, applied.tree, files) : null;
}

/** Gives a test of whether a patch is the same fix as one of those that failed their proof or were rejected. */
export async function ruledOutAmong(workspace: Workspace, patches: readonly string[]) {
  const fixes = new Set<string | null>();
  for (const patch of patches) fixes.add(await fixIn(workspace, patch));
  fixes.delete(null);
  return async (patch: string) => fixes.size > 0 && fixes.has(await fixIn(workspace, patch));
}
