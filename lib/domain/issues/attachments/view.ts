/** What an attachment is, by its content, and what people and investigators get to read of it. */
import { storableText } from '@/lib/domain/text/storable-text';
import { uploadedText } from '@/lib/domain/text/read-upload';
import { Unreadable } from '@/lib/domain/text/unreadable';
import { withoutAuthHeaders } from './credentials';
import { looksLikeHar, readHar, scrubbedHar } from './har';
import { imageType } from './image-type';
import { cutLog, plainLog } from './log';
import { looksLikeTrace } from './otlp';
import type { AttachmentView } from './shapes';
import { readTrace } from './trace';

export interface AttachedFile {
  name: string;
  content: Uint8Array;
}

function orUnreadable<Result>(read: () => Result): Result | { kind: 'unreadable'; problem: string } {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unreadable) return { kind: 'unreadable', problem: error.message };
    throw error;
  }
}

export function viewOf({ name, content }: AttachedFile): AttachmentView {
  const type = imageType(content);
  if (type) return { kind: 'image', type };
  return orUnreadable((): AttachmentView => {
    const text = uploadedText(content);
    // A damaged archive is never shown as a log, since its cookies would show too.
    if (looksLikeHar(name, text)) return readHar(text);
    if (looksLikeTrace(text)) return readTrace(text);
    const whole = storableText(plainLog(text));
    const kept = cutLog(whole);
    return { kind: 'log', text: withoutAuthHeaders(kept), cut: kept !== whole };
  });
}

/** A HAR file holds its maker's sessions, which nobody needs to see a bug. Any other file is stored as it came. */
export function contentToStore({ name, content }: AttachedFile): string | null {
  const scrubbed = orUnreadable(() => {
    const text = uploadedText(content);
    return looksLikeHar(name, text) ? JSON.stringify(scrubbedHar(text)) : null;
  });
  return typeof scrubbed === 'string' ? scrubbed : null;
}
