import { capConfidence, hasConfirmed } from '@/lib/domain/investigation/cause';
import { count } from '@/lib/domain/text/words';
import type { Job } from '@/lib/server/generated/client';
import { sha256 } from '@/lib/server/platform/crypto';
import type { Tx } from '@/lib/server/platform/db';
import { settleCause } from '../steering/cause';
import type { Store } from '../stored-result';

/** What was tried, if an agent had its turn. */
async function whyStalled(tx: Tx, { id: jobId }: Job): Promise<string | undefined> {
  const run = await tx.agentRun.findFirst({ where: { jobId } });
  if (!run) return undefined;
  const tested = await tx.hypothesis.count({ where: { jobId, author: { not: null } } });
  return `${run.agent} tested as many rounds of hypotheses as the project allows, and confirmed none. The runner made ${count(tested, 'experiment')} for it.`;
}

/** Locks the diagnosis and opens the incident. */
export const storeDiagnosis: Store<'diagnosed'> = async (tx, job, { diagnosis: claimed }, issue) => {
  const hypotheses = await tx.hypothesis.findMany({ where: { jobId: job.id }, select: { verdict: true } });
  const diagnosis = { ...claimed, confidence: capConfidence(claimed.confidence, hypotheses) };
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
    ending: {
      type: 'diagnosed',
      cause: await settleCause(tx, issue),
      stalled: hasConfirmed(hypotheses) || issue.workflow.forensic ? undefined : await whyStalled(tx, job),
    },
    outcome: diagnosis.confidence === 'low' ? 'done_with_concerns' : 'done',
    note: {
      check: 'Locked the diagnosis',
      finding: diagnosis.summary,
      mark: diagnosis.confidence === 'low' ? null : 'confirmed',
    },
  };
};
