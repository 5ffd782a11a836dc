import type { Caller } from '../auth/caller';
import { db, found } from '../db';

export const getAttachment = async ({ teamId }: Caller, id: string) =>
  found(await db().attachment.findUnique({ where: { id, issue: { teamId } } }), 'attachment');
