import { personBehind, type Caller } from '@/lib/server/identity/caller';
import { asId, found, type Tx } from '@/lib/server/platform/db';

export const findOption = async (tx: Tx, issueId: string, id: string) =>
  found(await tx.option.findUnique({ where: { id: asId(id, 'option'), issueId }, omit: { patch: true } }), 'option');

/** A token has no user, so it is known by its name. */
export const wrote = (caller: Caller, { authorKind, authorId, authorName }: Awaited<ReturnType<typeof findOption>>) =>
  authorKind === 'person' && authorId === personBehind(caller) && (authorId !== null || authorName === caller.name);
