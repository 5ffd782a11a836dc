import { ApiError } from '@/lib/contracts/errors';
import type { Caller } from '../auth/caller';
import { asId, found } from '../db';
import { changeIssue } from '../issues/change-issue';
import { advance } from '../workflow/advance';
import { judgeProof } from './judge-proof';

export function waiveCheck(
  caller: Caller,
  issueId: string,
  waiver: { optionId: string; checkKey: string; reason: string },
) {
  return changeIssue(caller, issueId, async (tx, issue) => {
    const { checkKey, reason } = waiver;
    const optionId = asId(waiver.optionId, 'option');
    const where = { key: checkKey, job: { issueId, optionId, superseded: false } };
    const { job, result, summary } = found(await tx.check.findFirst({ where, include: { job: true } }), 'check');
    if (result !== 'blocked') throw new ApiError('conflict', 'Only a block can be waived; this check is none.');
    if (job.state !== 'finished' || job.outcome === 'blocked')
      throw new ApiError('conflict', 'The proof has not finished.');

    const { count } = await tx.waiver.createMany({
      data: { optionId, checkKey, reason, by: caller.name },
      skipDuplicates: true,
    });
    if (count === 0) return;
    const { proof } = await judgeProof(tx, job);
    const note = { actor: caller.name, check: `Waived a block: ${summary}`, finding: reason };
    await advance(tx, issue, { type: 'waived', optionId, proof }, note);
  });
}
