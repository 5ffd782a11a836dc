import { ApiError } from '@/lib/contracts/errors';
import type { NewNote } from '@/lib/contracts/steering';
import { LIMITS } from '@/lib/domain/defaults';
import type { NoteKind } from '@/lib/domain/vocabulary';
import type { Caller } from '@/lib/server/identity/caller';
import { notifyOfMentions } from '@/lib/server/notifications/notify-of-mentions';
import { announce } from '@/lib/server/platform/bus';
import type { Tx } from '@/lib/server/platform/db';
import { addToTrail } from '@/lib/server/workflow/trail';
import { readAttachment } from '../evidence/attachments';
import { changeIssue } from './change-issue';

type Written = Pick<NewNote, 'text'> & Partial<Pick<NewNote, 'at'>> & { kind: NoteKind; attachmentIds?: string[] };

export async function storeNote(tx: Tx, caller: Caller, issueId: string, { at, ...note }: Written): Promise<void> {
  if ((await tx.note.count({ where: { issueId } })) >= LIMITS.notes) {
    throw new ApiError(
      'conflict',
      `This issue has reached the limit of ${LIMITS.notes} comments and pieces of evidence.`,
    );
  }
  const data = { ...note, ...at, issueId, authorId: caller.userId, authorName: caller.name };
  await notifyOfMentions(tx, caller, await tx.note.create({ data }));
}

/** Evidence goes on the trail, and to the investigators of every later phase. A comment is only talk. */
export function addNote(caller: Caller, id: string, { attachments, ...note }: NewNote) {
  const files = attachments.map(readAttachment);
  return changeIssue(caller, id, async (tx, issue) => {
    const stored = await tx.attachment.createManyAndReturn({
      data: files.map((file) => ({ ...file, issueId: id })),
      select: { id: true },
    });
    await storeNote(tx, caller, id, { ...note, attachmentIds: stored.map((file) => file.id) });
    if (note.kind === 'evidence') await addToTrail(tx, issue, { check: 'Added evidence', finding: note.text });
    else await announce(tx, issue.teamId, { topic: 'issue', id });
  });
}
