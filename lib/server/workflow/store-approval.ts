import type { ApprovalRule } from '@/lib/domain/vocabulary';
import type { Workflow } from '@/lib/domain/workflow/types';
import type { Tx } from '../platform/db';
import type { LockedIssue } from './lock-issue';
import { addToTrail } from './trail';

const NAMES: Record<ApprovalRule, string> = { low_risk: 'The low-risk rule', speedrun: 'The speedrun rule' };

/** Stores the approval that a step has brought, which names the patch by its hash. A rule's has its reasons on the trail. */
export async function storeApproval(tx: Tx, issue: LockedIssue, { approval, cause }: Workflow): Promise<void> {
  if (!approval || issue.workflow.approval) return;
  const { optionId, rule } = approval;
  const { title, hash } = await tx.option.findUniqueOrThrow({ where: { id: optionId } });
  const approver = rule ? { by: NAMES[rule], rule } : { by: issue.actor, userId: issue.actorId };
  await tx.approval.create({ data: { issueId: issue.id, optionId, patchHash: hash, ...approver } });
  if (!rule) return;
  const finding = `${title} (patch ${hash.slice(0, 12)}). The project permits it: confidence is ${cause?.confidence}%, the change is of low risk, its proof is clean and its review solid.`;
  await addToTrail(tx, { ...issue, actor: NAMES[rule] }, { check: 'Approved a fix', finding });
}
