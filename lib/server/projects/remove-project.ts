import { ApiError } from '@/lib/contracts/errors';
import type { Caller } from '../identity/caller';
import { announce } from '../platform/bus';
import { db, found } from '../platform/db';
import { cancelJobs } from '../runners/enqueue';

/** Only a project with no issues can go, since history is always kept. */
export async function removeProject({ teamId }: Caller, id: string): Promise<void> {
  await db().$transaction(async (tx) => {
    // The strongest lock, which also waits for a report that is being filed.
    await tx.$executeRaw`SELECT FROM "Project" WHERE id = ${id}::uuid AND "teamId" = ${teamId}::uuid FOR UPDATE`;
    const select = { issues: { take: 1, select: { id: true } } };
    const { issues } = found(await tx.project.findUnique({ where: { id, teamId }, select }), 'project');
    if (issues.length > 0) throw new ApiError('conflict', 'This project has issues, and their history is kept.');
    await cancelJobs(tx, teamId, { projectId: id });
    await tx.project.delete({ where: { id } });
    await announce(tx, teamId, { topic: 'project', id });
  });
}
