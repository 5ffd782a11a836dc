import { helpersAmong, type Failing } from '@/runner/engine/loading/helpers';
import { LoadGraph } from '@/runner/engine/loading/load-graph';
import type { Workspace } from '@/runner/workspace/types';

/** Those of today's files that only serve tests. Changing one can turn a test green, but that finds no fault. */
export const testHelpersAmong = ({ repository, base }: Workspace, files: Iterable<string>, bug: Failing) =>
  helpersAmong(new LoadGraph(repository, base), files, bug);

export async function outsideTestHelpers<T extends { file: string }>(
  workspace: Workspace,
  items: readonly T[],
  bug: Failing,
): Promise<T[]> {
  const helpers = await testHelpersAmong(
    workspace,
    items.map(({ file }) => file),
    bug,
  );
  return items.filter(({ file }) => !helpers.has(file));
}
