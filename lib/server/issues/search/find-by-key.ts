import { Id } from '@/lib/contracts/primitives';
import type { Caller } from '@/lib/server/identity/caller';
import { db, found } from '@/lib/server/platform/db';

/** The id of the issue that an id, or a key such as WEB-42, names. */
export async function issueIdOf({ teamId }: Caller, name: string): Promise<string> {
  if (Id.safeParse(name).success) return name;
  const where = { teamId_key: { teamId, key: name.toUpperCase() } };
  return found(await db().issue.findUnique({ where, select: { id: true } }), 'issue').id;
}
