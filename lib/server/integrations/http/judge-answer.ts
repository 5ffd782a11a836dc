import { z } from 'zod';
import { oneLine } from '@/lib/domain/text/clip';
import { parseJson } from '@/lib/domain/text/parse-json';
import { storableText } from '@/lib/domain/text/storable-text';
import { ServiceFailure } from './failure';
import type { Answer } from './send';

/** What GitHub asks for where it names no time. */
const USUAL_WAIT_SECONDS = 60;
/** No documented window is longer, and a service's mistake should not silence it for days. */
const LONGEST_WAIT_SECONDS = 3600;
const LONGEST_REASON = 300;

/** How long a service wants to be left alone, if this answer says so. GitHub says it with 403 too. */
export function retryAfterOf({ status, headers, text }: Answer, now = Date.now()): number | undefined {
  const after = headers['retry-after'];
  const spent = (headers['x-ratelimit-remaining'] ?? headers['ratelimit-remaining']) === '0';
  const limited = status === 403 ? after || spent || /rate limit/i.test(text) : status === 503 && after;
  if (status !== 429 && !limited) return undefined;
  const reset = Number(headers['x-ratelimit-reset'] ?? headers['ratelimit-reset']);
  const seconds = [
    after ? Number(after) : NaN,
    (Date.parse(after ?? '') - now) / 1000,
    spent ? reset - now / 1000 : NaN,
  ].find(Number.isFinite);
  return Math.min(Math.max(1, Math.ceil(seconds ?? USUAL_WAIT_SECONDS)), LONGEST_WAIT_SECONDS);
}

const Refusal = z.object({
  message: z.unknown().optional(),
  error: z.unknown().optional(),
  errors: z.array(z.object({ message: z.string().optional(), field: z.string().optional() })).catch([]),
});

/** A service's own words for a refusal. A page of HTML has none worth showing. */
function reasonIn(text: string): string {
  const refusal = Refusal.safeParse(parseJson(text)).data;
  if (!refusal) return text.trimStart().startsWith('<') ? '' : text;
  const particulars = refusal.errors.map(({ message, field }) => message ?? (field && `${field} is invalid`));
  return [refusal.message ?? refusal.error, ...particulars]
    .flat()
    .filter(Boolean)
    .map((part) => (typeof part === 'string' ? part : JSON.stringify(part)))
    .join(': ');
}

/** Throws unless it is a success. `secrets` are taken out of what the service said, in case it repeats them. */
export function judgeAnswer(answer: Answer, host: string, secrets: string[]): void {
  const { status, text } = answer;
  if (status >= 200 && status < 300) return;
  const said = secrets.reduce((reason, secret) => reason.replaceAll(secret, '[hidden]'), reasonIn(text));
  const reason = storableText(oneLine(said).slice(0, LONGEST_REASON)).replace(/\.$/, '');
  const waitSeconds = retryAfterOf(answer);
  throw new ServiceFailure(`${host} answered ${status}${reason && `: ${reason}`}.`, {
    status,
    waitSeconds,
    transient: waitSeconds !== undefined || status >= 500 || status === 408,
  });
}
