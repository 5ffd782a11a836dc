import type { Job, JobResult } from '@/lib/contracts/runner-protocol';
import { builtin } from '../investigators/builtin';
import type { JobContext } from '../job/context';
import { showProgress } from '../job/recorder';
import { proveOption } from '../proof/prove-option';
import type { Sandbox } from '../sandbox/types';
import { withWorkspace } from '../workspace/with-workspace';
import { reproduce } from './reproduce';
import { ship } from './ship';

export interface Machine {
  dataDir: string;
  sandbox: Sandbox;
}

async function runPhase(context: JobContext, job: Job): Promise<JobResult> {
  switch (job.kind) {
    case 'inspect':
      return { type: 'inspected', inspection: context.workspace.inspection };
    case 'reproduce':
      return reproduce(context, job, builtin);
    case 'diagnose':
      return { type: 'diagnosed', diagnosis: await builtin.diagnose(context, job) };
    case 'propose':
      return { type: 'proposed', ...(await builtin.propose(context, job)) };
    case 'prove':
      await proveOption(context, job);
      return { type: 'proved', commit: context.workspace.base };
    case 'ship':
      return ship(context, job);
  }
}

export async function executeJob(job: Job, machine: Machine, link: Omit<JobContext, 'workspace'>): Promise<JobResult> {
  // The search stays on the commit where the bug was seen; everything else works from the branch's head.
  const commit = job.kind === 'diagnose' || job.kind === 'propose' ? job.reproducer.commit : undefined;
  showProgress(link.recorder, 'Fetching the repository');
  return withWorkspace({ ...machine, ...link, project: job.project, commit }, (workspace) =>
    runPhase({ ...link, workspace }, job),
  );
}
