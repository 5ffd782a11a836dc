import { storableText } from '@/lib/domain/text/storable-text';
import { count } from '@/lib/domain/text/words';
import { cutLog, plainLog } from './log';
import type { AttachmentView, HarView, TraceView } from './shapes';

const ENTITIES: Record<string, string> = { nbsp: ' ', lt: '<', gt: '>', quot: '"', '#39': "'", amp: '&' };

/** A framework's error page has the stack trace in HTML. */
const withoutHtml = (text: string) =>
  /^\s*<(?:!doctype html|html)/i.test(text)
    ? text
        .replace(/<br ?\/?>/gi, '\n')
        .replace(/<[^<>]{1,500}>/g, '\n')
        .replace(/&(nbsp|lt|gt|quot|#39|amp);/g, (_, name: string) => ENTITIES[name] ?? '')
        .replace(/\n{3,}/g, '\n\n')
    : text;

const textOfHar = ({ requests, failed, failures }: HarView) => [
  `${failed} of ${count(requests, 'request')} failed.`,
  ...failures.flatMap(({ method, url, status, reason, sent, received }) => [
    `${method} ${url}: ${status || 'no response'} ${reason}`.trim(),
    sent && `Sent:\n${sent}`,
    received && `Received:\n${withoutHtml(received)}`,
  ]),
];

const textOfTrace = ({ spans, firstFailure: first, breaks }: TraceView) => [
  first
    ? `Of ${count(spans, 'span')}, “${first.name}” in ${first.service} failed first.`
    : `None of ${count(spans, 'span')} failed.`,
  first?.path.length
    ? `It was reached by: ${first.path.map(({ name, service }) => `${name} (${service})`).join(' › ')}`
    : '',
  first?.message,
  first?.stack,
  ...breaks,
];

/** What an investigator reads of an attachment. Null if it holds no text. */
export function textOfView(view: AttachmentView): string | null {
  if (view.kind === 'log') return view.text;
  if (view.kind !== 'har' && view.kind !== 'trace') return null;
  const paragraphs = view.kind === 'har' ? textOfHar(view) : textOfTrace(view);
  return storableText(cutLog(plainLog(paragraphs.filter(Boolean).join('\n\n'))));
}
