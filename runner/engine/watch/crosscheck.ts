import type { JobOf, JobResult } from '@/lib/contracts/runner-protocol';
import { textOfReport } from '@/lib/domain/issues/report-text';
import type { JobContext } from '@/runner/workspace/job-context';
import { confirmState, type State } from './stored-bug';

/** Tries another issue's fix on this issue's reproducer, at the commit on which that fix was proven. */
export async function crosscheck(context: JobContext, job: JobOf<'crosscheck'>): Promise<JobResult> {
  const bug = { ...job.reproducer, reportText: textOfReport(job.issue.report) };
  const { title, patch } = job.option;
  const onBase = (request: { patch?: string; wanted: State; label: string }) =>
    confirmState(context, bug, { ...request, commit: context.workspace.base });
  const without = await onBase({ wanted: 'present', label: `Reproducer without “${title}”` });
  const patched = without.holds ? await onBase({ patch, wanted: 'absent', label: `Reproducer with “${title}”` }) : null;
  return { type: 'crosschecked', without: without.runIds, with: patched?.runIds ?? [] };
}
