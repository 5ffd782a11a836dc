import type { ApprovalRule } from '@/lib/domain/vocabulary';
import type { Workflow } from '@/lib/domain/workflow/types';
import type { Tx } from '../db';

const NAMES: Record<ApprovalRule, string> = { low_risk: 'The low-risk rule', speedrun: 'The speedrun rule' };

/** Stores a rule's approval, and gives the trail's record of why it applied. */
export async function recordRuleApproval(
  tx: Tx,
  issueId: string,
  { cause }: Workflow,
  optionId: string,
  rule: ApprovalRule,
) {
  const { title, hash } = await tx.option.findUniqueOrThrow({
    where: { id: optionId },
    select: { title: true, hash: true },
  });
  await tx.approval.create({ data: { issueId, optionId, by: NAMES[rule], rule, patchHash: hash } });
  return {
    actor: NAMES[rule],
    check: 'Approved a fix',
    finding: `${title} (patch ${hash.slice(0, 12)}). The project permits it: confidence is ${cause?.confidence}%, the change is of low risk, its proof is clean and its review solid.`,
  };
}
