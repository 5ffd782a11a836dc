import { z } from 'zod';
import { Sha } from '@/lib/contracts/primitives';
import { LIMITS } from '@/lib/domain/defaults';
import { webUrl } from '@/lib/domain/integrations/forge-address';
import { oneLine, shorten } from '@/lib/domain/text/clip';
import { code, present } from '@/lib/server/history/documents/blocks';
import { isSigned, unwanted, type HookEvent, type Hook } from './hook';
import { maybe, Stacktrace, stackTraceOf, Thrown } from './sentry-trace';

/** Not every tag: those of the user and their address have no place in a report that may reach a pull request. */
const TAGS = ['environment', 'release', 'runtime', 'browser', 'os'];

const Text = maybe(z.string());
const Alert = z.object({
  data: z.object({
    triggered_rule: Text,
    event: z.object({
      event_id: Text,
      issue_id: z.union([z.string().min(1).max(100), z.number()]).transform(String),
      title: Text,
      message: Text,
      culprit: Text,
      platform: Text,
      release: Text,
      web_url: Text,
      tags: maybe(z.array(maybe(z.tuple([z.string(), z.string()])))),
      request: maybe(z.object({ method: Text, url: Text })),
      exception: maybe(z.object({ values: z.array(maybe(Thrown)) })),
      stacktrace: Stacktrace,
    }),
  }),
});

function readAlert(payload: unknown): HookEvent {
  const { event, triggered_rule: rule } = Alert.parse(payload).data;
  const named = event.title?.trim() || event.message?.trim() || `Sentry issue ${event.issue_id}`;
  const title = shorten(oneLine(named), LIMITS.title);
  const ofMessage = event.stacktrace && { type: null, value: title, stacktrace: event.stacktrace };
  const thrown = present(event.exception?.values ?? [ofMessage]);
  const page = webUrl(event.request?.url ?? '');
  const description = present([
    `Sentry reported this error${event.culprit ? ` in ${code(event.culprit)}` : ''}.`,
    page && `The request was ${code(`${event.request?.method ?? 'GET'} ${page.origin}${page.pathname}`)}.`,
    rule && `The alert rule is ${code(rule)}.`,
  ]).join(' ');
  const environment = present(event.tags ?? [])
    .filter(([name]) => TAGS.includes(name))
    .map((tag) => tag.join(': '));
  const report = {
    title,
    description: shorten(present([description, event.message]).join('\n\n'), LIMITS.note),
    error: shorten(stackTraceOf(event.platform ?? '', thrown), LIMITS.text) || undefined,
    environment: shorten(environment.join('\n'), LIMITS.note) || undefined,
  };
  const source = {
    kind: 'sentry' as const,
    key: event.issue_id,
    label: `Sentry issue ${event.issue_id}`,
    url: webUrl(event.web_url ?? '')?.href,
    commit: Sha.safeParse(event.release).data,
  };
  // Two rules that fire on one event send it twice.
  return { subject: `Alert: ${title}`, key: event.event_id ?? undefined, task: { type: 'file_alert', source, report } };
}

export const sentryHook: Hook = {
  isAuthentic: (bytes, headers, secret) => isSigned(bytes, secret, headers.get('sentry-hook-signature')),
  read(payload, headers) {
    const resource = headers.get('sentry-hook-resource') ?? 'unknown';
    return resource === 'event_alert' ? readAlert(payload) : unwanted(resource);
  },
};
