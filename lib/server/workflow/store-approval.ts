import type { ApprovalRule } from '@/lib/domain/vocabulary';
import type { Workflow } from '@/lib/domain/workflow/types';
import type { Tx } from '../platform/db';
import type { LockedIssue } from './lock-issue';

const NAMES: Record<ApprovalRule, string> = { low_risk: 'The low-risk rule', speedrun: 'The speedrun rule' };

/**
 * Stores the approval that a step has brought, which names the patch by its hash. A person's is the step itself. For a
 * rule's, this gives the trail's record of why it applied.
 */
export async function storeApproval(tx: Tx, issue: LockedIssue, { approval, cause }: Workflow, actor: string) {
  if (!approval || issue.workflow.approval) return null;
  const { optionId, rule } = approval;
  const { title, hash } = await tx.option.findUniqueOrThrow({
    where: { id: optionId },
    select: { title: true, hash: true },
  });
  const approver = rule ? { by: NAMES[rule], rule } : { by: actor, userId: issue.actorId };
  await tx.approval.create({ data: { issueId: issue.id, optionId, patchHash: hash, ...approver } });
  if (!rule) return null;
  return {
    actor: NAMES[rule],
    check: 'Approved a fix',
    finding: `${title} (patch ${hash.slice(0, 12)}). The project permits it: confidence is ${cause?.confidence}%, the change is of low risk, its proof is clean and its review solid.`,
  };
}
