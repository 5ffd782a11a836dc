import type { Span } from './otlp';

const MAX_DEPTH = 200;

export type SpanTree = ReturnType<typeof spanTree>;

/** `spans` are in the order of their start. */
export function spanTree(spans: Span[]) {
  const byId = new Map(spans.map((span) => [`${span.traceId} ${span.id}`, span]));
  const parentOf = (span: Span) => byId.get(`${span.traceId} ${span.parentId}`);
  const children = new Map(spans.map((span): [Span | undefined, Span[]] => [span, []]));
  for (const span of spans) children.get(parentOf(span))?.push(span);

  /** Its parent, that one's parent and so on. A damaged file can make them a circle. */
  function ancestorsOf(span: Span): Span[] {
    const line = new Set([span]);
    for (let up = parentOf(span); up && !line.has(up) && line.size < MAX_DEPTH; up = parentOf(up)) line.add(up);
    return [...line].slice(1);
  }
  return { spans, parentOf, childrenOf: (span: Span) => children.get(span) ?? [], ancestorsOf };
}
