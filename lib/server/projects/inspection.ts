import { ApiError } from '@/lib/contracts/errors';
import type { JobResult } from '@/lib/contracts/runner-protocol';
import { Prisma, type Project } from '../generated/client';
import { announce } from '../platform/bus';
import type { Tx } from '../platform/db';
import { cancelJobs, enqueueJob } from '../runners/enqueue';

/** Has a runner read the repository and detect its commands, in place of any inspection under way. */
export async function inspectAgain(tx: Tx, { id, teamId }: Project): Promise<void> {
  await cancelJobs(tx, teamId, { projectId: id, kind: 'inspect' });
  await enqueueJob(tx, { teamId, projectId: id, kind: 'inspect' });
  await announce(tx, teamId, { topic: 'project', id });
}

export async function storeInspection(tx: Tx, projectId: string, result: JobResult): Promise<void> {
  if (result.type !== 'inspected' && result.type !== 'blocked') {
    throw new ApiError('invalid', `An inspection cannot end as ${result.type}.`);
  }
  const data =
    result.type === 'blocked'
      ? { inspection: Prisma.DbNull, problem: result.reason }
      : { inspection: result.inspection, problem: null };
  await tx.project.update({ where: { id: projectId }, data });
}
