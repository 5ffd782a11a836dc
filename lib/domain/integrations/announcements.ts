/** The messages that a transition sends to chats and webhooks. */
import { actionNeeded } from '../triage/inbox';
import type { AnnouncementTopic } from './kinds';
import type { Workflow, WorkflowEvent } from '../workflow/types';

export const TOPIC_OF = {
  'approval.requested': 'approvals',
  'approval.granted': 'approvals',
  'issue.stopped': 'stops',
  'incident.opened': 'incidents',
  'incident.resolved': 'incidents',
  'incident.reopened': 'incidents',
} as const satisfies Record<string, AnnouncementTopic>;

export interface Announcement {
  type: keyof typeof TOPIC_OF;
  headline: string;
  detail: string;
}

const isOver = ({ shipped, status }: Workflow) => shipped || status === 'resolved';

function incidentAnnouncement(
  before: Workflow,
  event: WorkflowEvent,
  after: Workflow,
): Omit<Announcement, 'detail'> | null {
  if (isOver(before) !== isOver(after)) {
    if (!isOver(after)) return { type: 'incident.reopened', headline: 'The incident is open again' };
    const how = after.shipped ? 'its fix is pushed' : 'the bug is gone from the default branch';
    return { type: 'incident.resolved', headline: `The incident is resolved: ${how}` };
  }
  const diagnosed = event.type === 'job_ended' && event.ending.type === 'diagnosed';
  return diagnosed ? { type: 'incident.opened', headline: 'An incident is open' } : null;
}

export function announcementsOf(before: Workflow, event: WorkflowEvent, after: Workflow): Announcement[] {
  const announcements: Announcement[] = [];
  const incident = incidentAnnouncement(before, event, after);
  if (incident) announcements.push({ ...incident, detail: '' });
  const ask = actionNeeded(after);
  // A report that is held as it is filed has stopped no work, and an import may bring hundreds.
  if (ask && ask.headline !== actionNeeded(before)?.headline && event.type !== 'filed') {
    const { headline, detail } = ask;
    announcements.push({ type: ask.kind === 'approval' ? 'approval.requested' : 'issue.stopped', headline, detail });
  }
  if (after.approval && !before.approval)
    announcements.push({ type: 'approval.granted', headline: 'A fix is approved', detail: '' });
  return announcements;
}
