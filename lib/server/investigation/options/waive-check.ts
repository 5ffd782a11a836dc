import { ApiError } from '@/lib/contracts/errors';
import type { NewWaiver } from '@/lib/contracts/steering';
import { blocks, reviewState } from '@/lib/domain/investigation/review';
import type { PersonEvent } from '@/lib/domain/workflow/types';
import type { Caller } from '@/lib/server/identity/caller';
import { changeIssue } from '@/lib/server/issues/edit/change-issue';
import { keyOfFinding, OF_REVIEW } from '@/lib/server/issues/view/reviews';
import { asId, found, type Tx } from '@/lib/server/platform/db';
import { advance } from '@/lib/server/workflow/advance';
import type { LockedIssue } from '@/lib/server/workflow/lock-issue';
import { judgeProof } from './judge-proof';

interface Block {
  summary: string;
  /** What the workflow is told once the waiver is stored. */
  judgeAgain(): Promise<PersonEvent>;
}

const noBlock = () => new ApiError('conflict', 'Only a block can be waived; this check is none.');

async function blockOfProof(tx: Tx, issue: LockedIssue, { optionId, checkKey }: NewWaiver): Promise<Block> {
  const where = { key: checkKey, job: { issueId: issue.id, optionId, kind: 'prove' as const, superseded: false } };
  const { job, result, summary } = found(await tx.check.findFirst({ where, include: { job: true } }), 'check');
  const { forensic } = issue.workflow;
  if (result !== 'blocked') throw noBlock();
  if (job.state !== 'finished' || job.outcome === 'blocked')
    throw new ApiError('conflict', 'The proof has not finished.');
  return {
    summary,
    judgeAgain: async () => ({ type: 'waived', optionId, proof: (await judgeProof(tx, job, forensic)).proof }),
  };
}

async function blockOfReview(tx: Tx, { id: issueId }: LockedIssue, { optionId, checkKey }: NewWaiver): Promise<Block> {
  const review = await tx.review.findFirst({ where: { job: { issueId, optionId } }, include: { findings: true } });
  const { verdict, findings } = found(review, 'check');
  const finding = found(
    findings.find((one) => keyOfFinding(one) === checkKey),
    'check',
  );
  if (!blocks(finding)) throw noBlock();
  return {
    summary: finding.text,
    async judgeAgain() {
      const waived = new Set((await tx.waiver.findMany({ where: { optionId } })).map((waiver) => waiver.checkKey));
      const remarks = findings.map((one) => ({ ...one, waived: waived.has(keyOfFinding(one)) }));
      return { type: 'finding_waived', optionId, review: reviewState(verdict, remarks) };
    },
  };
}

export function waiveCheck(caller: Caller, issueId: string, given: NewWaiver) {
  return changeIssue(caller, issueId, async (tx, issue) => {
    const waiver = { ...given, optionId: asId(given.optionId, 'option') };
    const block = await (waiver.checkKey.startsWith(OF_REVIEW) ? blockOfReview : blockOfProof)(tx, issue, waiver);
    const { count } = await tx.waiver.createMany({ data: { ...waiver, by: caller.name }, skipDuplicates: true });
    if (count === 0) return;
    const note = { check: `Waived a block: ${block.summary}`, finding: waiver.reason };
    await advance(tx, issue, await block.judgeAgain(), note);
  });
}
