import type { Issue } from '@/lib/contracts/issue';
import { isSameRepository, issueLabel, locateIssue } from '@/lib/domain/integrations/forge-address';
import { paragraphs } from '@/lib/domain/text/words';
import type { Tx } from '@/lib/server/platform/db';
import { LIVE_FORGES } from '@/lib/server/projects/forge-rows';
import { queueDelivery } from '../deliveries/queue-delivery';
import { done, just, type TaskHandler } from '../deliveries/task';
import { connectForge, repositoryOf } from '../forges/connect';
import { markerOf } from '../forges/marker';

/** It says nothing of the cause or the code, since the source may be more public than the repository. */
function wordsFor({ key, forensic, options }: Issue, pullUrl: string): string {
  if (options.some(({ approval, stopgap }) => approval && stopgap))
    return `Inquest has a stopgap for this (${key}): ${pullUrl}\n\nThe reproducer passes with it, but it is no full fix, since it takes back part of an earlier change.`;
  return forensic
    ? `Inquest has a fix for this (${key}): ${pullUrl}\n\nThe bug could not be reproduced, so no run shows that the fix cures it.`
    : `Inquest reproduced this and proved a fix (${key}): ${pullUrl}\n\nThe reproducer fails without the fix and passes with it.`;
}

/** One for each fix, however many pull requests it has, if the issue came from a repository that the team has connected. */
export async function queueComment(tx: Tx, teamId: string, issue: Issue, pullUrl: string): Promise<void> {
  if (!issue.source?.url || !issue.fix) return;
  const forges = await tx.integration.findMany({ where: { ...LIVE_FORGES, teamId }, orderBy: { id: 'asc' } });
  const [at] = locateIssue(issue.source.url, forges.map(repositoryOf));
  const fitting = forges.filter((forge) => at && isSameRepository(repositoryOf(forge), at));
  const integration = fitting.find(({ projectId }) => projectId === issue.projectId) ?? fitting[0];
  if (!at || !integration) return;
  const marker = markerOf(issue.fix.commit);
  await queueDelivery(tx, integration, {
    key: `comment ${issue.id} ${issue.fix.commit}`,
    inbound: false,
    subject: `Comment on ${issueLabel(at)}`,
    issueId: issue.id,
    task: { type: 'comment', number: at.number, marker, body: paragraphs(marker, wordsFor(issue, pullUrl)) },
  });
}

export const comment: TaskHandler<'comment'> = async ({ number, marker, body }, integration) => {
  const forge = connectForge(integration);
  if ((await forge.listComments(number)).some((post) => post.body.startsWith(marker)))
    return just(done('The comment was there already.'));
  await forge.addComment(number, body);
  return just(done('The comment links to the fix.'));
};
