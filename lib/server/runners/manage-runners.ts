import { ApiError } from '@/lib/contracts/errors';
import type { ProjectLabels } from '@/lib/contracts/team-runners';
import type { Caller } from '../identity/caller';
import { announce } from '../platform/bus';
import { db, found, notFound } from '../platform/db';
import { onlineSince } from './fleet';

/** The row stays, for the phases that name it. Its jobs are handed out again when their leases end. */
export function revokeRunner({ teamId }: Caller, id: string): Promise<void> {
  return db().$transaction(async (tx) => {
    const where = { id, teamId, revoked: false };
    const { token, lastSeenAt } = found(await tx.runner.findUnique({ where, include: { token: true } }), 'runner');
    if (token?.variable && lastSeenAt > onlineSince()) {
      throw new ApiError('conflict', 'This runner starts with the server. Start that with --no-runner to go without.');
    }
    await tx.runner.update({ where, data: { revoked: true } });
    if (token && !token.variable) await tx.token.deleteMany({ where: { id: token.id } });
    await announce(tx, teamId, { topic: 'runner', id });
  });
}

export async function listRequiredLabels({ teamId }: Caller): Promise<ProjectLabels[]> {
  const select = { id: true, name: true, runnerLabels: true };
  const projects = await db().project.findMany({ where: { teamId }, select, orderBy: { name: 'asc' } });
  return projects.map(({ id, name, runnerLabels }) => ({ id, name, labels: runnerLabels }));
}

export async function requireLabels({ teamId }: Caller, id: string, labels: string[]): Promise<void> {
  const data = { runnerLabels: [...new Set(labels)] };
  if ((await db().project.updateMany({ where: { id, teamId }, data })).count === 0) throw notFound('project');
  await announce(db(), teamId, { topic: 'project', id });
  await announce(db(), teamId, { topic: 'job', id });
  const waiting = await db().issue.findMany({
    where: { projectId: id, jobs: { some: { state: 'queued' } } },
    select: { id: true },
  });
  for (const issue of waiting) await announce(db(), teamId, { topic: 'issue', id: issue.id });
}
