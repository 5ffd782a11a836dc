import { imageType } from '@/lib/domain/issues/attachments/image-type';
import { viewOf } from '@/lib/domain/issues/attachments/view';
import type { Caller } from '@/lib/server/identity/caller';
import { db, found } from '@/lib/server/platform/db';

export const getAttachment = async ({ teamId }: Caller, id: string) =>
  found(await db().attachment.findUnique({ where: { id, issue: { teamId } } }), 'attachment');

export const viewAttachment = async (caller: Caller, id: string) => viewOf(await getAttachment(caller, id));

/** Only what cannot hold a script is ever given a type that a browser shows. */
export async function getAttachedImage(caller: Caller, id: string) {
  const { content } = await getAttachment(caller, id);
  return { content, type: found(imageType(content), 'picture') };
}
