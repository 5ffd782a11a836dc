import type { Batch, NewBatch } from '@/lib/contracts/batch';
import { ApiError } from '@/lib/contracts/errors';
import type { Caller } from '@/lib/server/identity/caller';
import { db, notFound } from '@/lib/server/platform/db';
import { lockProject } from '@/lib/server/projects/lock-project';
import { advance } from '@/lib/server/workflow/advance';
import { lockIssue } from '@/lib/server/workflow/lock-issue';
import { addToTrail } from '@/lib/server/workflow/trail';
import { getBatch } from './get-batch';

/** The queue takes the more severe issue first. An issue is in one batch at a time, so it leaves any earlier one. */
export async function createBatch(caller: Caller, { name, issueIds }: NewBatch): Promise<Batch> {
  const { teamId } = caller;
  const ids = [...new Set(issueIds)];
  const id = await db().$transaction(async (tx) => {
    const where = { id: { in: ids }, teamId };
    const members = await tx.issue.findMany({
      where,
      orderBy: { severity: 'asc' },
      select: { id: true, projectId: true },
    });
    const [first] = members;
    if (!first || members.length < ids.length) throw notFound('issue');
    if (members.some(({ projectId }) => projectId !== first.projectId))
      throw new ApiError('invalid', 'The issues of a batch must belong to one project.');
    // Whoever locks several issues of a project locks the project first, or two could wait for each other.
    await lockProject(tx, first.projectId);
    const batch = await tx.batch.create({ data: { teamId, name, createdBy: caller.name } });
    await tx.issue.updateMany({ where, data: { batchId: batch.id } });
    const note = { check: 'Put the issue in a batch', finding: name };
    for (const member of members) {
      const issue = await lockIssue(tx, caller, member.id);
      await (issue.workflow.status === 'triage'
        ? advance(tx, issue, { type: 'start' }, note)
        : addToTrail(tx, issue, note));
    }
    return batch.id;
  });
  return getBatch(caller, id);
}
