import type { Issue } from '@/lib/contracts/issue';
import { isSameRepository, locateIssue } from '@/lib/domain/integrations/forge-address';
import { pullRequestNoun } from '@/lib/domain/integrations/kinds';
import { paragraphs } from '@/lib/domain/text/words';
import { code, present } from '@/lib/server/history/documents/blocks';
import { writeReport } from '@/lib/server/history/documents/write-report';
import { loadIssue } from '@/lib/server/issues/view/get-issue';
import { viewIssue } from '@/lib/server/issues/view/view-issue';
import { issueLink } from '@/lib/server/platform/environment';
import type { Integration } from '../../generated/client';
import { addToTrail } from '../../workflow/trail';
import { done, ignored, just, type TaskHandler, type Task } from '../deliveries/task';
import { connectForge, repositoryOf } from '../forges/connect';
import type { Forge, NewPull, Pull } from '../forges/forge';
import { markerOf } from '../forges/marker';
import { hasStatus, ServiceFailure } from '../http/failure';
import { queueComment } from './comment';
import { pullText } from './pull-text';

const WITHDRAWN = ignored('The issue no longer has this fix.');

function write(issue: Issue, integration: Integration, { branch, commit }: Extract<Task, { type: 'open_pull' }>) {
  const here = repositoryOf(integration);
  const source = locateIssue(issue.source?.url ?? '', [here]).find((at) => isSameRepository(at, here));
  const isPort = issue.hotfix?.port?.branch === branch;
  // With no reproducer, only a person can say that the bug is gone. And no one merge takes a hotfix to both its targets.
  const closes = !issue.forensic && !issue.hotfix?.productionRef;
  const opening = present([
    `Proven by Inquest as [${issue.key}](${issueLink(issue.id)}).`,
    isPort &&
      `This takes the hotfix on ${code(issue.fix?.branch ?? '')} to the default branch, where it was proven again.`,
    source && `${closes ? 'Closes' : 'For'} #${source.number}.`,
  ]);
  return pullText(writeReport('pull-request', issue, []), paragraphs(markerOf(commit), opening.join(' ')));
}

/**
 * Looks before it creates, since an earlier attempt may have lost only its answer. A closed one counts only if it is
 * marked as this fix's: the fix of a regression can have the same branch name as the one before.
 */
async function findOrOpen(forge: Forge, branch: string, marker: string, draft: () => Promise<NewPull>): Promise<Pull> {
  const find = async () =>
    (await forge.listPulls(branch)).find(({ state, body }) => state === 'open' || body.includes(marker));
  const existing = await find();
  if (existing) return existing;
  return forge.openPull(await draft()).catch(async (error: unknown) => {
    // "Already exists" shares its status with other refusals, and its words may be translated.
    const raced = hasStatus(error, 409, 422) && (await find());
    if (raced) return raced;
    if (!hasStatus(error, 400, 404, 422)) throw error;
    const advice = 'Check that the token may write, and that the repository has both the fix branch and its target.';
    throw new ServiceFailure(`${(error as Error).message} ${advice}`);
  });
}

export const openPull: TaskHandler<'open_pull'> = async (task, integration, delivery) => {
  const { issueId, branch, commit } = task;
  const { teamId } = integration;
  const row = await loadIssue(teamId, issueId);
  if (!row.fix?.pullRequests.some(({ deliveryId }) => deliveryId === delivery.id)) return just(WITHDRAWN);
  const issue = viewIssue(row);
  const forge = connectForge(integration);
  const { label, url, state } = await findOrOpen(forge, branch, markerOf(commit), async () => ({
    ...write(issue, integration, task),
    branch,
    base: task.base ?? (await forge.readRepository()).defaultBranch,
  }));
  return async (tx) => {
    const { count } = await tx.pullRequest.updateMany({
      where: { deliveryId: delivery.id },
      data: { label, url, state },
    });
    if (count === 0) return WITHDRAWN;
    const check = `Opened the ${pullRequestNoun(repositoryOf(integration).kind)} ${label}`;
    await addToTrail(tx, { ...row, actor: 'Inquest' }, { check, finding: url });
    await queueComment(tx, teamId, issue, url);
    return done(`It is ${label}.`);
  };
};
