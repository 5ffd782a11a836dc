import { ApiError } from '@/lib/contracts/errors';
import type { Attachments } from '@/lib/contracts/steering';
import { textOfView } from '@/lib/domain/issues/attachments/text-of-view';
import { contentToStore, viewOf } from '@/lib/domain/issues/attachments/view';
import { LIMITS } from '@/lib/domain/defaults';
import { db } from '@/lib/server/platform/db';

const NOT_TEXT = /\.(?:png|jpe?g|gif|webp|avif|heic|mp4|mov|webm|pdf|zip|gz|tgz)$/i;

export function readAttachment({ name, base64 }: Attachments[number]) {
  const given = Buffer.from(base64, 'base64');
  if (given.length > LIMITS.attachment) {
    throw new ApiError(
      'too_large',
      `${name} is larger than the limit of ${LIMITS.attachment / 2 ** 20} MB for an attachment.`,
    );
  }
  const scrubbed = contentToStore({ name, content: given });
  const content = scrubbed === null ? given : Buffer.from(scrubbed);
  return { name, content, size: content.length };
}

/** What the newest logs, HAR files and traces say, for investigators to read. */
export async function logsOf(attachments: readonly { id: string; name: string }[]) {
  const logs = [];
  for (const { id, name } of attachments.filter((file) => !NOT_TEXT.test(file.name)).slice(-LIMITS.attachments)) {
    const text = textOfView(viewOf(await db().attachment.findUniqueOrThrow({ where: { id } })));
    if (text !== null) logs.push({ name, text });
  }
  return logs;
}
