import { asSentence } from '@/lib/domain/investigation/commit-text';
import { extentOf } from '@/lib/domain/patch/extent';
import type { Job } from '@/lib/server/generated/client';
import { found } from '@/lib/server/platform/db';
import { judgeProof } from '../options/judge-proof';
import type { Store } from '../stored-result';

const WHICH: Partial<Record<Job['kind'], string>> = {
  verify: ', with the full suite',
  port: ', for the default branch',
};

export const storeProof: Store<'proved'> = async (tx, job, { commit }, issue) => {
  const where = { id: found(job.optionId, 'option') };
  const data = job.kind === 'prove' ? { provenOn: commit } : {};
  const { title, patch, stopgap, decided } = await tx.option.update({ where, data });
  if (job.kind === 'port') await tx.fix.update({ where: { issueId: issue.id }, data: { portBase: commit } });
  const judged = await judgeProof(tx, job, issue.workflow.forensic);
  const { proof, reproducerChecks, objections, concerns, smoke, absent, clean } = judged;
  // A hotfix that breaks the full suite is no example to follow.
  if (job.kind === 'verify' && proof === 'failed' && issue.workflow.shipped)
    await tx.solution.deleteMany({ where: { issueId: issue.id } });
  const remarks = (proof === 'failed' ? objections : concerns).map(({ summary }) => asSentence(summary));
  const doubt = job.kind === 'prove' ? judged.doubt : null;
  const traits = { ...extentOf(patch), clean, stopgap, rejectedBefore: decided !== null, doubt };
  return {
    ending: { type: 'proved', proof, traits, smoke, absent },
    outcome: remarks.length === 0 && proof === 'passed' ? 'done' : 'done_with_concerns',
    note: {
      check: `Proof of “${title}”${WHICH[job.kind] ?? ''}`,
      finding: [`It ${doubt ? 'put the reproducer in doubt' : proof} on ${commit.slice(0, 8)}.`, ...remarks].join(' '),
      mark: proof === 'passed' ? 'confirmed' : doubt ? null : 'ruled_out',
      runIds: (proof === 'passed' ? reproducerChecks : objections).flatMap(({ runIds }) => runIds),
    },
  };
};
