import { summarizeProof } from '@/lib/domain/investigation/proof';
import type { Job } from '@/lib/server/generated/client';
import { found, type Tx } from '@/lib/server/platform/db';

/** The verdict of a finished proof, from its recorded checks, their runs and the waivers. */
export async function judgeProof(tx: Tx, job: Job, forensic: boolean) {
  const checks = await tx.check.findMany({ where: { jobId: job.id }, orderBy: { id: 'asc' } });
  const waivers = await tx.waiver.findMany({ where: { optionId: found(job.optionId, 'option') } });
  const runIds = checks.flatMap(({ rule, runIds }) => (rule === 'reproducer' ? runIds : []));
  const runs = await tx.run.findMany({
    where: { id: { in: runIds }, job: { issueId: job.issueId } },
    select: { id: true, reading: true },
  });
  const waived = waivers.map(({ checkKey }) => checkKey);
  return summarizeProof({ checks, runs }, waived, forensic);
}
