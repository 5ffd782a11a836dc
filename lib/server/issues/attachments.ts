import { ApiError } from '@/lib/contracts/errors';
import type { Attachments } from '@/lib/contracts/steering';
import { decodeText, storableText } from '@/lib/domain/decode-text';
import { LIMITS } from '@/lib/domain/defaults';
import { db } from '../db';

/** Errors stand at the end of a log, and what was run at its start. */
const KEPT = { start: 20_000, end: 100_000 };
const NOT_TEXT = /\.(?:png|jpe?g|gif|webp|avif|heic|mp4|mov|webm|pdf|zip|gz|tgz)$/i;

export function readAttachment({ name, base64 }: Attachments[number]) {
  const content = Buffer.from(base64, 'base64');
  if (content.length > LIMITS.attachment) {
    throw new ApiError(
      'too_large',
      `${name} is larger than the limit of ${LIMITS.attachment / 2 ** 20} MB for an attachment.`,
    );
  }
  return { name, content, size: content.length };
}

/** The newest attachments that are text, for investigators to read. */
export async function logsOf(attachments: readonly { id: string; name: string }[]) {
  const logs = [];
  for (const { id, name } of attachments.filter((file) => !NOT_TEXT.test(file.name)).slice(-LIMITS.attachments)) {
    const text = decodeText((await db().attachment.findUniqueOrThrow({ where: { id } })).content);
    const kept =
      text.length > KEPT.start + KEPT.end ? `${text.slice(0, KEPT.start)}\n…\n${text.slice(-KEPT.end)}` : text;
    if (!kept.includes('\0')) logs.push({ name, text: storableText(kept) });
  }
  return logs;
}
