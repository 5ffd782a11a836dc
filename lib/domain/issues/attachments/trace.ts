import { clip, shorten } from '@/lib/domain/text/clip';
import { Unreadable } from '@/lib/domain/text/unreadable';
import { contextBreaks, type Break } from './context-breaks';
import { withoutCredentials } from './credentials';
import { readSpans, type Span } from './otlp';
import type { TraceView } from './shapes';
import { spanTree, type SpanTree } from './span-tree';

const MAX = { breaks: 10, rows: 60, stack: 16_000, message: 2000 };

const nameOf = ({ name, service }: Span) => ({
  name: shorten(withoutCredentials(name), 200),
  service: shorten(service, 100),
});

/** An error travels outwards, so it began in the span that ended first of those with no failure below them. */
function firstFailure(tree: SpanTree, callerOf: (span: Span) => Span | null | undefined): Span | undefined {
  const failed = tree.spans.filter((span) => span.failed);
  const above = new Set(failed.flatMap((span) => [callerOf(span), ...tree.ancestorsOf(span)]));
  const origins = failed.filter((span) => !above.has(span));
  return (origins.length > 0 ? origins : failed).sort((a, b) => a.end - b.end)[0];
}

function waterfall(tree: SpanTree, traceIds: Set<string>, breaks: Break[], path: Span[]): TraceView['waterfall'] {
  const spans = tree.spans.filter(({ traceId }) => traceIds.has(traceId));
  const afterBreak = new Set(breaks.map(({ span }) => span));
  const notable = spans.filter((span) => span.failed || afterBreak.has(span));
  const shown = new Set([...new Set([...path, ...notable, ...spans])].slice(0, MAX.rows));
  const [first, begin] = [path.at(-1), spans[0]?.start ?? 0];
  const rowsOf = (span: Span, depth: number): TraceView['waterfall'] => {
    if (!shown.delete(span)) return [];
    const state = span === first ? 'first' : span.failed ? 'failed' : 'ok';
    const times = { startMs: span.start - begin, durationMs: span.end - span.start };
    const below = [...tree.childrenOf(span), ...breaks.filter(({ from }) => from === span).map((gap) => gap.span)];
    return [
      { ...nameOf(span), ...times, depth, state, afterBreak: afterBreak.has(span) },
      ...below.flatMap((child) => rowsOf(child, depth + 1)),
    ];
  };
  return [...spans.filter((span) => !tree.parentOf(span)), ...spans].flatMap((span) => rowsOf(span, 0));
}

export function readTrace(text: string): TraceView {
  const tree = spanTree(readSpans(text));
  const [earliest] = tree.spans;
  if (!earliest) throw new Unreadable('This trace holds no spans.');
  const breaks = contextBreaks(tree);
  const callers = new Map(breaks.map(({ span, from }) => [span, from]));
  const callerOf = (span: Span) => callers.get(tree.ancestorsOf(span).at(-1) ?? span);
  const first = firstFailure(tree, callerOf);

  const lineTo = (span?: Span | null) => (span ? [...tree.ancestorsOf(span).reverse(), span] : []);
  const path = first ? [...lineTo(callerOf(first)), ...lineTo(first)] : [];
  const own = new Set([...path, first ?? earliest].map(({ traceId }) => traceId));
  const near = breaks.filter(({ span, from }) => own.has(span.traceId) || own.has(from?.traceId ?? ''));
  return {
    kind: 'trace',
    spans: tree.spans.length,
    traces: new Set(tree.spans.map(({ traceId }) => traceId)).size,
    firstFailure: first
      ? {
          ...{ ...nameOf(first), traceId: shorten(first.traceId, 64), path: path.slice(0, -1).map(nameOf) },
          message: withoutCredentials(clip(first.message, MAX.message)),
          // The span that failed first may only have passed the exception on to the one that recorded it.
          stack: withoutCredentials(clip(path.findLast(({ stack }) => stack)?.stack ?? '', MAX.stack)),
        }
      : null,
    breaks: [...new Set([...near, ...breaks].map((gap) => withoutCredentials(gap.text)))].slice(0, MAX.breaks),
    waterfall: waterfall(tree, new Set([...own, ...near.map(({ span }) => span.traceId)]), near, path),
  };
}
