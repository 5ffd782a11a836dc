import { mentioned } from '@/lib/domain/triage/inbox';
import type { Caller } from '../identity/caller';
import type { Tx } from '../platform/db';
import { notify } from './notify';

export async function notifyOfMentions(
  tx: Tx,
  { teamId, userId: actorId, name }: Caller,
  { id, issueId, text }: { id: string; issueId: string; text: string },
): Promise<void> {
  if (!text.includes('@')) return;
  const people = await tx.user.findMany({
    where: { memberships: { some: { teamId } } },
    select: { id: true, name: true },
  });
  await notify(
    tx,
    mentioned(text, people).map((person) => person.id),
    { teamId, issueId, actorId, kind: 'mention', event: id, headline: `${name} mentioned you`, detail: text },
  );
}
