import { ApiError } from '@/lib/contracts/errors';
import { uploadedText } from '@/lib/domain/text/read-upload';
import { Unreadable } from '@/lib/domain/text/unreadable';
import type { Caller } from '@/lib/server/identity/caller';
import { byIdOrKey, db, found } from '@/lib/server/platform/db';

/** The project that an id, or a key such as WEB, names. */
export async function projectNamed({ teamId }: Caller, name: string) {
  return found(await db().project.findFirst({ where: { teamId, ...byIdOrKey(name) } }), 'project');
}

export function readUpload<Read>(bytes: Uint8Array, read: (text: string) => Read): Read {
  try {
    return read(uploadedText(bytes));
  } catch (error) {
    throw error instanceof Unreadable ? new ApiError('invalid', error.message) : error;
  }
}
