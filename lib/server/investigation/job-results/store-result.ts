import type { JobResult } from '@/lib/contracts/runner-protocol';
import type { JobKind } from '@/lib/domain/vocabulary';
import type { Job } from '@/lib/server/generated/client';
import type { Tx } from '@/lib/server/platform/db';
import type { LockedIssue } from '@/lib/server/workflow/lock-issue';
import { wrongEnding, type Stored } from '../stored-result';
import { storeDiagnosis } from './store-diagnosis';
import { storeFix } from './store-fix';
import { storeAssessment, storeReview, storeWriteUp } from './store-judgement';
import { storeProof } from './store-proof';
import { storeProposals, storeWritten } from './store-proposals';
import { storeReproduction } from './store-reproduction';
import { storeBranch, storeExperiment } from './store-requested-jobs';

const ENDINGS: Partial<Record<JobKind, JobResult['type'][]>> = {
  assess: ['assessed'],
  write: ['proposed'],
  review: ['reviewed'],
  document: ['documented'],
  reproduce: ['reproducer_ran', 'no_reproducer'],
  diagnose: ['diagnosed'],
  propose: ['proposed'],
  prove: ['proved'],
  ship: ['shipped', 'base_moved'],
  experiment: ['experimented'],
  fetch: ['fetched'],
  verify: ['proved'],
  port: ['proved'],
  ship_port: ['shipped', 'base_moved'],
};

export async function storeResult(tx: Tx, issue: LockedIssue, job: Job, result: JobResult): Promise<Stored> {
  if (result.type === 'blocked') {
    const note = {
      check: `The ${job.kind.replace('_', ' ')} phase was blocked`,
      finding: result.reason,
      runIds: result.runIds,
    };
    return { ending: result, outcome: 'blocked', note };
  }
  if (!ENDINGS[job.kind]?.includes(result.type)) throw wrongEnding(job, result);
  switch (result.type) {
    case 'reproducer_ran':
      return storeReproduction(tx, issue, job, result);
    case 'no_reproducer': {
      const note = { check: 'Looked for a reproducer in the report', finding: result.tried, runIds: result.runIds };
      return { ending: result, outcome: 'needs_context', note };
    }
    case 'diagnosed':
      return storeDiagnosis(tx, issue, job, result.diagnosis);
    case 'proposed':
      return job.kind === 'write' ? storeWritten(tx, job, result) : storeProposals(tx, issue, result);
    case 'assessed':
      return storeAssessment(tx, job, result.assessment);
    case 'reviewed':
      return storeReview(tx, job, result.review);
    case 'documented':
      return storeWriteUp(tx, job, result.writeUp);
    case 'proved':
      return storeProof(tx, issue, job, result.commit);
    case 'shipped':
      return storeFix(tx, issue, job, result);
    case 'experimented':
      return storeExperiment(tx, issue, job, result);
    case 'fetched':
      return storeBranch(tx, issue, job, result);
    case 'base_moved': {
      const finding = `It is now at ${result.head.slice(0, 8)}, so the proof runs again before anything is pushed.`;
      return { ending: result, outcome: 'done_with_concerns', note: { check: 'The branch moved', finding } };
    }
    default:
      throw wrongEnding(job, result);
  }
}
