import type { Location } from '@/lib/contracts/evidence';
import type { JobContext } from '@/runner/workspace/job-context';
import { listed, place } from '@/runner/engine/experiments/experiment';
import { recordTrail } from '@/runner/job/recorder';
import { repositoryPath } from './edits';

/** Checks what an agent cites against a commit or tree. A line that is not there is dropped, and the trail says so. */
export async function checkCitations<Cited extends { at: Location | null }>(
  { workspace, recorder }: JobContext,
  tree: string,
  author: string,
  claims: readonly Cited[],
): Promise<Cited[]> {
  const dropped = new Set<string>();
  const checked = await Promise.all(
    claims.map(async (claim) => {
      if (!claim.at) return claim;
      const at = { ...claim.at, file: repositoryPath(claim.at.file) };
      const text = await workspace.repository.readFile(tree, at.file);
      if (text && at.line <= text.replace(/\n$/, '').split('\n').length) return { ...claim, at };
      dropped.add(place(claim.at));
      return { ...claim, at: null };
    }),
  );
  if (dropped.size > 0) {
    const finding = `${author} cited ${listed([...dropped])}, which the repository does not have.`;
    recordTrail(recorder, 'Dropped a citation', finding);
  }
  return checked;
}
