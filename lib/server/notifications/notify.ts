import { shorten } from '@/lib/domain/text/clip';
import { paragraphs } from '@/lib/domain/text/words';
import type { NotificationKind } from '@/lib/domain/triage/inbox';
import { announce } from '../platform/bus';
import type { Tx } from '../platform/db';
import { issueLink, linkTo } from '../platform/environment';
import { mailIsSetUp, queueMail } from '../platform/send-mail';

const DETAIL_LENGTH = 500;

export interface Notice {
  teamId: string;
  issueId: string;
  kind: NotificationKind;
  /** Whoever has been told of this event is not told again. */
  event: string;
  /** Nobody is told of their own action. */
  actorId: string | null;
  headline: string;
  detail?: string;
}

async function mailOf(tx: Tx, issueId: string, headline: string, detail: string) {
  const { key, title } = await tx.issue.findUniqueOrThrow({
    where: { id: issueId },
    select: { key: true, title: true },
  });
  const footer = `-- \nChoose what Inquest sends you: ${linkTo('/inbox?tab=preferences')}`;
  const text = paragraphs(`${key}: ${title}`, headline, detail, issueLink(issueId), footer);
  return { subject: `[${key}] ${headline}: ${title}`, text };
}

/** Tells those of the people who are members, each as they prefer, once the transaction commits. */
export async function notify(tx: Tx, userIds: string[], { actorId, detail = '', ...notice }: Notice): Promise<void> {
  const { teamId, kind } = notice;
  const others = userIds.filter((id) => id !== actorId);
  if (others.length === 0) return;
  const members = await tx.member.findMany({
    where: { teamId, userId: { in: others } },
    select: { userId: true, preferences: { where: { kind } }, user: { select: { email: true } } },
  });
  if (members.length === 0) return;
  const made = await tx.notification.createManyAndReturn({
    data: members.map(({ userId, preferences: [preference] }) => ({
      ...{ ...notice, userId, detail: shorten(detail, DETAIL_LENGTH) },
      shown: preference?.inApp ?? true,
    })),
    skipDuplicates: true,
  });
  const mail = mailIsSetUp() && (await mailOf(tx, notice.issueId, notice.headline, shorten(detail, DETAIL_LENGTH)));
  for (const { userId, user, preferences } of members) {
    if (!made.some((row) => row.userId === userId)) continue;
    await announce(tx, teamId, { topic: 'inbox', id: userId });
    if (mail && (preferences[0]?.email ?? true)) await queueMail(tx, { to: user.email, ...mail });
  }
}
