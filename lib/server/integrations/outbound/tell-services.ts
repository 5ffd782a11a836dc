import { announcementsOf } from '@/lib/domain/workflow/announcements';
import type { Workflow, WorkflowEvent } from '@/lib/domain/workflow/types';
import type { Tx } from '@/lib/server/platform/db';
import type { LockedIssue } from '../../workflow/lock-issue';
import { forgeOfProject } from '../forges/connect';
import { queueNews } from './queue-news';
import { requestPullChecks, requestPulls } from './request-pulls';

/** Queues, in a transition's own transaction, all that it means for the services around Inquest. */
export async function tellServices(tx: Tx, issue: LockedIssue, event: WorkflowEvent, after: Workflow): Promise<void> {
  for (const news of announcementsOf(issue.workflow, event, after)) await queueNews(tx, issue, news);
  const pushed = event.type === 'job_ended' && event.ending.type === 'shipped';
  const resolved = event.type === 'gone' && after.status === 'resolved';
  const forge = (pushed || resolved) && (await forgeOfProject(tx, issue.projectId));
  if (forge) await (pushed ? requestPulls : requestPullChecks)(tx, issue, forge);
}
