/** Where one request's spans stop being one trace. */
import { shorten } from '@/lib/domain/text/clip';
import type { Span } from './otlp';
import type { SpanTree } from './span-tree';

export interface Break {
  /** The first span after the break. */
  span: Span;
  /** The span that should have been its parent, where the times suggest one. */
  from: Span | null;
  text: string;
}

/** Bounds the search among spans that overlap, for a file of many thousands. */
const MAX_CANDIDATES = 2000;

const named = ({ name, service }: Span) => `“${shorten(name, 200)}” in ${shorten(service, 100)}`;

function breakAt(tree: SpanTree, span: Span): Break | null {
  if (span.parentId) {
    const text = `The parent of ${named(span)} is not in the file: its caller dropped that span or did not export it.`;
    return { span, from: null, text };
  }
  const during = tree.spans.filter(
    (other) => other.traceId !== span.traceId && other.start <= span.start && span.start <= other.end,
  );
  if (span.kind === 'server' || span.kind === 'consumer') {
    const from = during.findLast(
      (other) =>
        other.kind === (span.kind === 'server' ? 'client' : 'producer') &&
        other.service !== span.service &&
        !Object.keys(other.attributes).some((key) => key.startsWith('db.')) &&
        tree.childrenOf(other).length === 0,
    );
    const text =
      from &&
      `${named(span)} began a new trace while ${named(from)} waited for an answer. The trace context was probably not passed on.`;
    return text ? { span, from, text } : null;
  }
  const from =
    span.kind === 'client' || span.kind === 'producer'
      ? during.findLast(({ service }) => service === span.service)
      : null;
  const text =
    from &&
    `${named(span)} began a new trace during ${named(from)}. The context was probably lost inside the service, as in a callback or a pool.`;
  return text ? { span, from, text } : null;
}

export const contextBreaks = (tree: SpanTree): Break[] =>
  tree.spans
    .filter((span) => !tree.parentOf(span) && (span.parentId !== '' || !span.linked))
    .slice(0, MAX_CANDIDATES)
    .flatMap((span) => breakAt(tree, span) ?? []);
