/** What of a transition is worth a message to a chat or a webhook. */
import { askOf } from '../inbox';
import type { NewsTopic } from '../integrations';
import type { Workflow, WorkflowEvent } from './types';

export const TOPIC_OF = {
  'approval.requested': 'approvals',
  'approval.granted': 'approvals',
  'issue.stopped': 'stops',
  'incident.opened': 'incidents',
  'incident.resolved': 'incidents',
  'incident.reopened': 'incidents',
} as const satisfies Record<string, NewsTopic>;

export interface News {
  type: keyof typeof TOPIC_OF;
  headline: string;
  detail: string;
}

const isOver = ({ shipped, status }: Workflow) => shipped || status === 'resolved';

function incidentNews(before: Workflow, event: WorkflowEvent, after: Workflow): Omit<News, 'detail'> | null {
  if (isOver(before) !== isOver(after)) {
    if (!isOver(after)) return { type: 'incident.reopened', headline: 'The incident is open again' };
    const how = after.shipped ? 'its fix is pushed' : 'the bug is gone from the default branch';
    return { type: 'incident.resolved', headline: `The incident is resolved: ${how}` };
  }
  const diagnosed = event.type === 'job_ended' && event.ending.type === 'diagnosed';
  return diagnosed ? { type: 'incident.opened', headline: 'An incident is open' } : null;
}

export function newsOf(before: Workflow, event: WorkflowEvent, after: Workflow): News[] {
  const news: News[] = [];
  const incident = incidentNews(before, event, after);
  if (incident) news.push({ ...incident, detail: '' });
  const ask = askOf(after);
  // A report that is held as it is filed has stopped no work, and an import may bring hundreds.
  if (ask && ask.headline !== askOf(before)?.headline && event.type !== 'filed') {
    const { headline, detail } = ask;
    news.push({ type: ask.kind === 'approval' ? 'approval.requested' : 'issue.stopped', headline, detail });
  }
  if (after.approval && !before.approval)
    news.push({ type: 'approval.granted', headline: 'A fix is approved', detail: '' });
  return news;
}
