import type { JobResult } from '@/lib/contracts/runner-protocol';
import type { JobKind } from '@/lib/domain/vocabulary';
import { wrongEnding, type Store } from '../stored-result';
import { storeDiagnosis } from './store-diagnosis';
import { storeFix } from './store-fix';
import { storeAssessment, storeReview, storeWriteUp } from './store-judgement';
import { storeProof } from './store-proof';
import { storeProposals, storeWritten } from './store-proposals';
import { storeReproduction } from './store-reproduction';
import { storeBranch, storeExperiment } from './store-requested-jobs';

const noReproducer: Store<'no_reproducer'> = (_, __, ending) => ({
  ending,
  outcome: 'needs_context',
  note: { check: 'Looked for a reproducer in the report', finding: ending.tried, runIds: ending.runIds },
});

const baseMoved: Store<'base_moved'> = (_, __, ending) => {
  const finding = `It is now at ${ending.head.slice(0, 8)}, so the proof runs again before anything is pushed.`;
  return { ending, outcome: 'done_with_concerns', note: { check: 'The branch moved', finding } };
};

/** How each kind of job may end, beside being blocked. */
const STORES: Partial<Record<JobKind, { [Type in JobResult['type']]?: Store<Type> }>> = {
  assess: { assessed: storeAssessment },
  write: { proposed: storeWritten },
  review: { reviewed: storeReview },
  document: { documented: storeWriteUp },
  reproduce: { reproducer_ran: storeReproduction, no_reproducer: noReproducer },
  diagnose: { diagnosed: storeDiagnosis },
  propose: { proposed: storeProposals },
  prove: { proved: storeProof },
  ship: { shipped: storeFix, base_moved: baseMoved },
  experiment: { experimented: storeExperiment },
  fetch: { fetched: storeBranch },
  verify: { proved: storeProof },
  port: { proved: storeProof },
  ship_port: { shipped: storeFix, base_moved: baseMoved },
};

export const storeResult: Store<JobResult['type']> = (tx, job, result, issue) => {
  if (result.type === 'blocked') {
    const check = `The ${job.kind.replace('_', ' ')} phase was blocked`;
    return { ending: result, outcome: 'blocked', note: { check, finding: result.reason, runIds: result.runIds } };
  }
  const store = STORES[job.kind]?.[result.type] as Store<JobResult['type']> | undefined;
  if (!store) throw wrongEnding(job, result);
  return store(tx, job, result, issue);
};
