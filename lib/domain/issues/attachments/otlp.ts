/** The spans of OpenTelemetry's JSON, as one request or as the lines that the Collector's file exporter writes. */
import { z } from 'zod';
import { jsonValues } from '@/lib/domain/text/json-values';
import { parseJson } from '@/lib/domain/text/parse-json';

const KINDS = ['unspecified', 'internal', 'server', 'client', 'producer', 'consumer'] as const;

const Scalar = z.union([z.string(), z.number(), z.boolean()]).transform(String).catch('');
const listOf = <Item extends z.ZodType>(item: Item) => z.array(item).catch([]);

/** Protobuf's JSON may keep its own spelling of the names. */
const camelCased = (value: unknown) =>
  typeof value === 'object' && value !== null
    ? Object.fromEntries(
        Object.entries(value).map(([key, inner]) => [
          key.replace(/_(\w)/g, (_, letter: string) => letter.toUpperCase()),
          inner,
        ]),
      )
    : {};
const message = <Shape extends z.ZodRawShape>(shape: Shape) => z.preprocess(camelCased, z.object(shape));

const Attributes = listOf(message({ key: Scalar, value: z.record(z.string(), Scalar).catch({}) })).transform((pairs) =>
  Object.fromEntries(pairs.map(({ key, value }) => [key, Object.values(value)[0] ?? ''])),
);
const Nanoseconds = z.coerce
  .number()
  .catch(0)
  .transform((time) => time / 1e6);
/** A root's parent is sometimes written as zeros. */
const SpanId = Scalar.transform((id) => (/^0*$/.test(id) ? '' : /^[\da-f]+$/i.test(id) ? id.toLowerCase() : id));

const RawSpan = message({
  ...{ traceId: SpanId, spanId: SpanId, parentSpanId: SpanId, name: Scalar, kind: Scalar },
  ...{ startTimeUnixNano: Nanoseconds, endTimeUnixNano: Nanoseconds, attributes: Attributes },
  status: message({ code: Scalar, message: Scalar }),
  events: listOf(message({ name: Scalar, attributes: Attributes })),
  links: listOf(z.unknown()),
});

const Scopes = listOf(message({ spans: listOf(RawSpan) }));
const Resources = listOf(
  message({ resource: message({ attributes: Attributes }), scopeSpans: Scopes, instrumentationLibrarySpans: Scopes }),
);
/** Tempo says `batches`. */
const Request = message({ resourceSpans: Resources, batches: Resources });

function toSpan(raw: z.infer<typeof RawSpan>, service = 'unknown service') {
  const thrown = raw.events.findLast(({ name }) => name === 'exception')?.attributes ?? {};
  const httpStatus = raw.attributes['http.response.status_code'] ?? raw.attributes['http.status_code'];
  const said = [thrown['exception.type'], thrown['exception.message']].filter(Boolean).join(': ');
  const isUnset = /^$|^0$|UNSET/i.test(raw.status.code);
  return {
    ...{ traceId: raw.traceId, id: raw.spanId, parentId: raw.parentSpanId, name: raw.name, service },
    kind: KINDS.find((kind, code) => raw.kind === `${code}` || raw.kind.toLowerCase().endsWith(kind)) ?? 'unspecified',
    /** In milliseconds since 1970. */
    start: raw.startTimeUnixNano,
    end: Math.max(raw.startTimeUnixNano, raw.endTimeUnixNano),
    failed: /^2$|ERROR/i.test(raw.status.code) || (isUnset && (Number(httpStatus) >= 500 || said !== '')),
    message: said || raw.status.message || (httpStatus ? `HTTP ${httpStatus}` : ''),
    stack: thrown['exception.stacktrace'] ?? '',
    /** It names what led to it by a link, and so needs no parent. */
    linked: raw.links.length > 0,
    attributes: raw.attributes,
  };
}

export type Span = ReturnType<typeof toSpan>;

export const looksLikeTrace = (text: string) =>
  /^\s*[[{]/.test(text.slice(0, 1000)) && /"(?:scope_?spans|instrumentation_?library_?spans)"\s*:/i.test(text);

export function readSpans(text: string): Span[] {
  // A file that the Collector still writes to may end in half a line.
  const lastLine = text.lastIndexOf('\n{');
  const isCutOff = lastLine > 0 && parseJson(text.slice(lastLine)) === undefined;
  const spans = jsonValues(isCutOff ? text.slice(0, lastLine) : text)
    .flat()
    .map((value) => Request.parse(value))
    .flatMap(({ resourceSpans, batches }) => [...resourceSpans, ...batches])
    .flatMap(({ resource, scopeSpans, instrumentationLibrarySpans }) =>
      [...scopeSpans, ...instrumentationLibrarySpans]
        .flatMap((scope) => scope.spans)
        .map((raw) => toSpan(raw, resource.attributes['service.name'])),
    );
  // An export that was retried holds its spans twice.
  const once = new Map(spans.filter(({ id }) => id).map((span) => [`${span.traceId} ${span.id}`, span]));
  return [...once.values()].sort((a, b) => a.start - b.start);
}
