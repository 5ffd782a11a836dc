import type { JobOf, JobResult } from '@/lib/contracts/runner-protocol';
import { checkTestFolders } from '@/lib/domain/investigation/test-folders';
import { proveOption } from '../engine/proof/prove-option';
import type { JobContext } from '../workspace/job-context';

/** Records the checks of a proof, and that of `.rp.yml` for a new patch. */
export async function prove(context: JobContext, job: JobOf<'prove'>): Promise<JobResult> {
  const { workspace, recorder } = context;
  await proveOption(context, job);
  const { testFolders = [] } = workspace.config;
  const check = job.authorKind && checkTestFolders(job.option.patch, testFolders, job.authorKind);
  if (check) recorder.record({ type: 'check', check });
  return { type: 'proved', commit: workspace.base };
}
