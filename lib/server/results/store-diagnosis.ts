import type { Diagnosis } from '@/lib/contracts/evidence';
import { sha256 } from '../crypto';
import type { Tx } from '../db';
import type { Job } from '../generated/client';
import type { LockedIssue } from '../workflow/lock-issue';
import type { Stored } from './stored';

/** Locks the diagnosis and opens the incident. Without a confirmed hypothesis, confidence is low whatever was claimed. */
export async function storeDiagnosis(tx: Tx, issue: LockedIssue, job: Job, claimed: Diagnosis): Promise<Stored> {
  const confirmed = (await tx.hypothesis.count({ where: { jobId: job.id, verdict: 'confirmed' } })) > 0;
  const diagnosis: Diagnosis = confirmed ? claimed : { ...claimed, confidence: 'low' };
  const { at, blastRadius, ...columns } = diagnosis;
  await tx.diagnosis.create({
    data: {
      ...columns,
      ...at,
      jobId: job.id,
      hash: sha256(JSON.stringify(diagnosis)),
      blastRadius: { create: blastRadius.map((file, position) => ({ ...file, position })) },
    },
  });
  const cause = { rootCause: diagnosis.summary, category: diagnosis.category };
  await tx.incident.upsert({ where: { issueId: issue.id }, create: { issueId: issue.id, ...cause }, update: cause });
  return {
    ending: { type: 'diagnosed' },
    outcome: diagnosis.confidence === 'low' ? 'done_with_concerns' : 'done',
    note: {
      check: 'Locked the diagnosis',
      finding: diagnosis.summary,
      mark: diagnosis.confidence === 'low' ? null : 'confirmed',
    },
  };
}
