import { randomUUID } from 'node:crypto';
import { stopgapNotice } from '@/lib/domain/investigation/stopgap';
import { TOPIC_OF, type Announcement } from '@/lib/domain/integrations/announcements';
import { shorten } from '@/lib/domain/text/clip';
import { paragraphs } from '@/lib/domain/text/words';
import type { Tx } from '@/lib/server/platform/db';
import { issueLink } from '@/lib/server/platform/environment';
import type { LockedIssue } from '../../workflow/lock-issue';
import { queueDelivery } from '../deliveries/queue-delivery';

const LONGEST_DETAIL = 2000;

/** Tells every Slack channel and webhook that wants to know, once `tx` commits. */
export async function queueNews(tx: Tx, { id, teamId, projectId }: LockedIssue, news: Announcement): Promise<void> {
  const { type, headline } = news;
  const subscribers = await tx.integration.findMany({
    where: { teamId, enabled: true, topics: { has: TOPIC_OF[type] }, OR: [{ projectId }, { projectId: null }] },
  });
  if (subscribers.length === 0) return;
  const { key, title, status, severity, lane, project, incident, approvals } = await tx.issue.findUniqueOrThrow({
    where: { id },
    include: {
      project: { select: { name: true } },
      incident: true,
      approvals: {
        where: { withdrawn: false },
        select: { by: true, option: { select: { title: true, stopgap: true } } },
      },
    },
  });
  const ofIncident = TOPIC_OF[type] === 'incidents';
  if (ofIncident && !incident) return;
  const [approval] = type === 'approval.granted' ? approvals : [];
  const said =
    (ofIncident && incident?.rootCause) || (approval ? `${approval.by}: ${approval.option.title}` : news.detail);
  const loss = ['approval.granted', 'incident.resolved'].includes(type) ? approvals[0]?.option.stopgap : null;
  const detail = paragraphs(said, stopgapNotice(loss));
  const issue = { id, key, title, url: issueLink(id), project: project.name, status, severity, lane };
  const message = {
    type,
    timestamp: new Date().toISOString(),
    data: { headline, detail: shorten(detail, LONGEST_DETAIL), issue },
  };
  // A second diagnosis opens no second incident.
  const event = type === 'incident.opened' ? `${type} ${id}` : randomUUID();
  for (const subscriber of subscribers) {
    const entry = { key: event, inbound: false, subject: headline, issueId: id };
    await queueDelivery(tx, subscriber, { ...entry, task: { type: 'message', message } });
  }
}
