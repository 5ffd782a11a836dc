import { proofVerdict, type ProofLine } from '@/lib/domain/proof';
import type { Job } from '@/lib/server/generated/client';
import { found, type Tx } from '@/lib/server/platform/db';
import { readingsOf } from '../readings';

/** The verdict of a finished proof, from its recorded checks, their runs and the waivers. */
export async function judgeProof(tx: Tx, job: Job, forensic: boolean) {
  const checks = await tx.check.findMany({ where: { jobId: job.id }, orderBy: { id: 'asc' } });
  const waivers = await tx.waiver.findMany({ where: { optionId: found(job.optionId, 'option') } });
  const waived = (key: string) => waivers.some(({ checkKey }) => checkKey === key);
  const lines: ProofLine[] = [];
  for (const { key, rule, result, runIds } of checks) {
    const readings = rule === 'reproducer' ? await readingsOf(tx, job.issueId, runIds) : [];
    lines.push({ rule, result, waived: waived(key), readings });
  }
  return {
    proof: proofVerdict(lines, forensic),
    smoke: checks.some(({ key }) => key === 'suite:smoke'),
    /** The reproducer passed even without the patch. */
    absent:
      lines.some(({ readings }) => readings.length > 0) &&
      lines.every(({ readings }) => readings.every((reading) => reading === 'absent')),
    clean: checks.every(({ result }) => result === 'passed' || result === 'skipped'),
    reproducerChecks: checks.filter(({ rule }) => rule === 'reproducer'),
    objections: checks.filter(({ key, result }) => result === 'failed' || (result === 'blocked' && !waived(key))),
    concerns: checks.filter(({ result }) => result === 'concern'),
  };
}
