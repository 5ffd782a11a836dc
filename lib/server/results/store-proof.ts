import { found, type Tx } from '../db';
import type { Job } from '../generated/client';
import { judgeProof } from '../options/judge-proof';
import type { Stored } from './stored';

export async function storeProof(tx: Tx, job: Job, commit: string): Promise<Stored> {
  const id = found(job.optionId, 'option');
  const { title } = await tx.option.update({ where: { id }, data: { provenOn: commit }, select: { title: true } });
  const { proof, objections, concerns } = await judgeProof(tx, job);
  const remarks = (proof === 'failed' ? objections : concerns).map(({ summary }) => summary.replace(/\.?$/, '.'));
  return {
    ending: { type: 'proved', proof },
    outcome: remarks.length === 0 && proof === 'passed' ? 'done' : 'done_with_concerns',
    note: {
      check: `Proof of “${title}”`,
      finding: [`It ${proof} on ${commit.slice(0, 8)}.`, ...remarks].join(' '),
      mark: proof === 'passed' ? 'confirmed' : 'ruled_out',
      runIds: objections.flatMap(({ runIds }) => runIds),
    },
  };
}
