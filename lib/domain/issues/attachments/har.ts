/** HTTP archives, as browsers save them from their network panel. */
import { z } from 'zod';
import { clip, shorten } from '@/lib/domain/text/clip';
import { storableText } from '@/lib/domain/text/storable-text';
import { jsonValues } from '@/lib/domain/text/json-values';
import { Unreadable } from '@/lib/domain/text/unreadable';
import { scrubEntry } from './scrub-har';
import type { HarView } from './shapes';

const MAX_FAILURES = 30;
const MAX_LENGTH = { url: 1000, sent: 2000, received: 8000 };

const Har = z.looseObject({ log: z.looseObject({ entries: z.array(z.unknown()), pages: z.unknown().optional() }) });

const Text = z.string().catch('');
const Body = z.object({ text: Text, encoding: Text }).catch({ text: '', encoding: '' });
const Entry = z.object({
  time: z.number().catch(0),
  request: z.object({ method: Text, url: Text, postData: Body }),
  response: z
    .object({ status: z.coerce.number().catch(0), statusText: Text, _error: Text, content: Body })
    .catch({ status: 0, statusText: '', _error: '', content: { text: '', encoding: '' } }),
});

export const looksLikeHar = (name: string, text: string) =>
  /\.har$/i.test(name) || (/^\s*\{\s*"log"\s*:\s*\{/.test(text.slice(0, 1000)) && text.includes('"entries"'));

/** The archive with nothing in it that signs somebody in. */
export function scrubbedHar(text: string): z.infer<typeof Har> {
  const har = Har.safeParse(jsonValues(text)[0]).data;
  if (!har) throw new Unreadable('This is no HAR file: it has no log of entries.');
  return { ...har, log: { ...har.log, pages: scrubEntry(har.log.pages), entries: har.log.entries.map(scrubEntry) } };
}

/** GraphQL answers 200 to a request that failed. */
const hasFailed = ({ response: { status, _error, content } }: z.infer<typeof Entry>) =>
  status <= 0 || status >= 400 || _error !== '' || /^\s*\{\s*"errors"\s*:\s*\[\s*\{/.test(content.text.slice(0, 200));

export function readHar(text: string): HarView {
  const entries = scrubbedHar(text).log.entries.flatMap((entry) => Entry.safeParse(entry).data ?? []);
  const failed = entries.filter(hasFailed);
  const failures = failed
    .toSorted((a, b) => Number(b.response.status >= 500) - Number(a.response.status >= 500))
    .slice(0, MAX_FAILURES)
    .map(({ time, request, response }) => ({
      method: shorten(request.method, 20),
      url: shorten(request.url, MAX_LENGTH.url),
      status: Math.max(0, response.status),
      reason: shorten(response._error || response.statusText, 200),
      durationMs: Math.max(0, time),
      sent: clip(request.postData.text, MAX_LENGTH.sent),
      received: response.content.encoding ? '' : storableText(clip(response.content.text, MAX_LENGTH.received)),
    }));
  return { kind: 'har', requests: entries.length, failed: failed.length, failures };
}
