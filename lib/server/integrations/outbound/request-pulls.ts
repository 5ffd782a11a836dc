import { ApiError } from '@/lib/contracts/errors';
import { pullRequestNoun } from '@/lib/domain/integrations/kinds';
import { worksOnProduction } from '@/lib/domain/workflow/lanes';
import type { Caller } from '@/lib/server/identity/caller';
import { changeIssue } from '@/lib/server/issues/edit/change-issue';
import type { Tx } from '@/lib/server/platform/db';
import type { Integration } from '../../generated/client';
import type { LockedIssue } from '../../workflow/lock-issue';
import { queueAgain, queueDelivery } from '../deliveries/queue-delivery';
import { forgeOfProject, repositoryOf } from '../forges/connect';

/** Each pushed branch, with the branch that it is for: null for the forge's default. */
async function pushedBranches(tx: Tx, { id: issueId, projectId, workflow }: LockedIssue) {
  const fix = await tx.fix.findUnique({ where: { issueId } });
  if (!fix) return [];
  const project = await tx.project.findUniqueOrThrow({ where: { id: projectId }, select: { branch: true } });
  const { branch, commit, portBranch, portCommit, pushedAt } = fix;
  return [
    { branch, commit, pushedAt, base: worksOnProduction(workflow) ? workflow.rules.productionRef : project.branch },
    ...(portBranch && portCommit ? [{ branch: portBranch, commit: portCommit, pushedAt, base: project.branch }] : []),
  ];
}

/** Asks for a pull request for each pushed branch that has none and has not asked. */
export async function requestPulls(tx: Tx, issue: LockedIssue, forge: Integration): Promise<void> {
  const issueId = issue.id;
  for (const { pushedAt, ...pushed } of await pushedBranches(tx, issue)) {
    const { branch } = pushed;
    const where = { issueId_branch: { issueId, branch } };
    if ((await tx.pullRequest.findUnique({ where }))?.state) continue;
    const delivery = await queueDelivery(tx, forge, {
      key: `pull ${issueId} ${branch} ${pushedAt.toISOString()}`,
      inbound: false,
      subject: `The ${pullRequestNoun(repositoryOf(forge).kind)} for ${branch}`,
      issueId,
      task: { type: 'open_pull', issueId, ...pushed },
    });
    if (!delivery) continue;
    const asked = { deliveryId: delivery.id };
    await tx.pullRequest.upsert({ where, create: { issueId, branch, ...asked }, update: asked });
  }
}

/** Asks the forge what has become of those that are not known to be merged or closed. */
export async function requestPullChecks(tx: Tx, { id: issueId }: LockedIssue, forge: Integration): Promise<void> {
  for (const { branch, label, url } of await tx.pullRequest.findMany({ where: { issueId, state: 'open' } })) {
    const entry = { key: `check ${issueId} ${url}`, inbound: false, subject: `The state of ${label}`, issueId };
    await queueDelivery(tx, forge, { ...entry, task: { type: 'check_pull', issueId, branch } });
  }
}

/** For a fix that was pushed before its forge was connected, or whose pull request failed. */
export const openPullRequests = (caller: Caller, id: string) =>
  changeIssue(caller, id, async (tx, issue) => {
    if (!issue.workflow.shipped) throw new ApiError('conflict', 'No fix of this issue has been pushed.');
    const forge = await forgeOfProject(tx, issue.projectId);
    if (!forge) throw new ApiError('conflict', 'The project has no forge. Connect one under Settings, Integrations.');
    const unopened = await tx.delivery.findMany({
      where: { integrationId: forge.id, pullRequest: { issueId: id, state: null } },
    });
    for (const delivery of unopened) await queueAgain(tx, forge, delivery);
    await requestPulls(tx, issue, forge);
  });
