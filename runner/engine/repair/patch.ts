import type { Workspace } from '@/runner/workspace/types';
import { editedFiles, type Edit, type Sources } from '@/runner/syntax/edit';

/** The edits as a patch against the base, with the regression test if there is one that applies. */
export async function patchOf(
  { repository, base }: Workspace,
  sources: Sources,
  edits: readonly Edit[],
  regressionTest: string | null,
) {
  const files = Object.entries(await editedFiles(sources, edits));
  // Only the undoing of a file that the culprit added leaves nothing of one.
  const fixed = await repository.writeTree(base, Object.fromEntries(files.map(([file, text]) => [file, text || null])));
  const tested = regressionTest ? await repository.applyPatch(fixed, regressionTest) : null;
  return repository.diff(base, tested && 'tree' in tested ? tested.tree : fixed);
}

/** The files whose text does not give their bytes back, because it had to be decoded from something other than UTF-8. */
export async function unwritableAmong(
  { repository, base }: Workspace,
  sources: Sources,
  files: string[],
): Promise<string[]> {
  const texts = await Promise.all(files.map(async (file) => [file, await sources(file)] as const));
  const tree = await repository.writeTree(base, Object.fromEntries(texts));
  return repository.changedPaths(base, tree);
}
