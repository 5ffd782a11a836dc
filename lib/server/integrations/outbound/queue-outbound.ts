import { announcementsOf } from '@/lib/domain/integrations/announcements';
import type { Tx } from '@/lib/server/platform/db';
import type { Transition } from '@/lib/server/workflow/listeners';
import { forgeOfProject } from '../forges/connect';
import { queueNews } from './queue-news';
import { requestPullChecks, requestPulls } from './request-pulls';

/** Queues, in a transition's own transaction, all that it means for the services around Inquest. */
export async function queueOutbound(tx: Tx, { issue, event, after }: Transition): Promise<void> {
  for (const news of announcementsOf(issue.workflow, event, after)) await queueNews(tx, issue, news);
  const pushed = event.type === 'job_ended' && event.ending.type === 'shipped';
  const resolved = event.type === 'gone' && after.status === 'resolved';
  const forge = (pushed || resolved) && (await forgeOfProject(tx, issue.projectId));
  if (forge) await (pushed ? requestPulls : requestPullChecks)(tx, issue, forge);
}
