import { ApiError } from '@/lib/contracts/errors';
import type { JobResult } from '@/lib/contracts/runner-protocol';
import type { JobKind } from '@/lib/domain/vocabulary';
import type { Tx } from '../db';
import type { Job } from '../generated/client';
import { storeDiagnosis } from '../results/store-diagnosis';
import { storeFix } from '../results/store-fix';
import { storeAssessment, storeReview, storeWriteUp } from '../results/store-judgement';
import { storeProof } from '../results/store-proof';
import { storeProposals, storeWritten } from '../results/store-proposals';
import { storeReproduction } from '../results/store-reproduction';
import type { Stored } from '../results/stored';
import type { LockedIssue } from '../workflow/lock-issue';

const ENDINGS: Record<JobKind, JobResult['type'][]> = {
  inspect: [],
  test_agent: [],
  assess: ['assessed'],
  write: ['proposed'],
  review: ['reviewed'],
  document: ['documented'],
  reproduce: ['reproducer_ran', 'no_reproducer'],
  diagnose: ['diagnosed'],
  propose: ['proposed'],
  prove: ['proved'],
  ship: ['shipped', 'base_moved'],
};

export async function storeResult(tx: Tx, issue: LockedIssue, job: Job, result: JobResult): Promise<Stored> {
  if (result.type === 'blocked') {
    const note = { check: `The ${job.kind} phase was blocked`, finding: result.reason, runIds: result.runIds };
    return { ending: result, outcome: 'blocked', note };
  }
  if (result.type === 'inspected' || result.type === 'agent_works' || !ENDINGS[job.kind].includes(result.type)) {
    throw new ApiError('invalid', `A ${job.kind} job cannot end as ${result.type}.`);
  }
  switch (result.type) {
    case 'reproducer_ran':
      return storeReproduction(tx, job, result);
    case 'no_reproducer': {
      const note = { check: 'Looked for a reproducer in the report', finding: result.tried, runIds: result.runIds };
      return { ending: result, outcome: 'needs_context', note };
    }
    case 'diagnosed':
      return storeDiagnosis(tx, issue, job, result.diagnosis);
    case 'proposed':
      return job.kind === 'write' ? storeWritten(tx, job, result) : storeProposals(tx, issue, result);
    case 'assessed':
      return storeAssessment(tx, issue, job, result.assessment);
    case 'reviewed':
      return storeReview(tx, job, result.review);
    case 'documented':
      return storeWriteUp(tx, job, result.writeUp);
    case 'proved':
      return storeProof(tx, job, result.commit);
    case 'shipped':
      return storeFix(tx, issue, result);
    case 'base_moved': {
      const finding = `It is now at ${result.head.slice(0, 8)}, so the proof runs again before anything is pushed.`;
      return { ending: result, outcome: 'done_with_concerns', note: { check: 'The branch moved', finding } };
    }
  }
}
