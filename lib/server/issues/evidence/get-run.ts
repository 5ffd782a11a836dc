import type { Run } from '@/lib/contracts/evidence';
import type { Caller } from '@/lib/server/identity/caller';
import { db, found } from '@/lib/server/platform/db';

export async function getRun({ teamId }: Caller, id: string): Promise<Run> {
  const run = found(await db().run.findUnique({ where: { id, job: { teamId } }, omit: { jobId: true } }), 'run');
  return { ...run, startedAt: run.startedAt.toISOString() };
}
