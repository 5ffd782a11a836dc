import { applyEdits } from '@/runner/syntax/edit';
import type { ProbePoint, Range } from './capability';

/** Marks, in a comment, a line of a transcript's output. */
export const SHOWN_MARK = '|';
/** A comment that parts the snippets which only set things up from the one that shows the bug. */
export const CONTEXT_ENDS = '| end of context |';

export interface Comment extends Range {
  /** Without its comment marks. */
  text: string;
}

const MAX_COMMENTS = 300;
const RESULT = /^\s{0,8}(?:=?=>|-?->|[→⇒]|(?:outputs?|actual|got|but|result)\b)/i;

/** What a transcript shows of all its prints, as the comments that would say so of a single one. */
export const shownByPrints = (points: ProbePoint[], comment: string) =>
  points
    .flatMap(({ kind, shown }) => (kind === 'print' && shown !== null ? shown.split('\n') : []))
    .map((line) => `\n${comment}${SHOWN_MARK}${line}`)
    .join('');

/** Gives each probe point the comments that speak of it: those after it or, where that is the writer's habit, before it. */
export function annotate<S extends Range & Pick<ProbePoint, 'kind' | 'code'>>(
  source: string,
  points: S[],
  comments: Comment[],
): (S & Pick<ProbePoint, 'note' | 'shown'>)[] {
  const contextEnd = comments.findLast(({ text }) => text.trim() === CONTEXT_ENDS)?.start ?? -1;
  const own = comments.filter(({ start }) => start > contextEnd).slice(0, MAX_COMMENTS);
  const masks = own.map(({ start, end }) => ({ start, end, text: source.slice(start, end).replace(/[^\n]/g, '#') }));
  const bare = applyEdits(source, masks);
  const between = (from: number, to: number) => bare.slice(from, to);

  const notes = new Map<S, string[]>();
  const shown = new Map<S, string[]>();
  let writesAbove = false;
  for (const { start, end, text } of own) {
    const previous = points.findLast((point) => point.end <= start);
    const next = points.find((point) => point.start >= end);
    const gap = previous ? between(previous.end, start) : 'none';
    const isShown = text.startsWith(SHOWN_MARK);
    const follows = !/\w/.test(gap);
    const precedes = next && next.kind !== 'binding' && /^[\s#]*$/.test(between(end, next.start));
    const adjoins = !/\n[ \t]*\n/.test(gap) && !(previous?.kind === 'binding' && precedes && gap.includes('\n'));
    const trails: boolean =
      follows && (isShown || !gap.includes('\n') || RESULT.test(text) || !precedes || (adjoins && !writesAbove));
    const startsLine = source.slice(source.lastIndexOf('\n', start) + 1, start).trim() === '';
    const point = trails ? previous : precedes && startsLine && !isShown ? next : undefined;
    if (!point) continue;
    writesAbove ||= !trails;
    const lines = isShown ? shown : notes;
    lines.set(point, [
      ...(lines.get(point) ?? []),
      isShown ? text.slice(SHOWN_MARK.length) : text.replace(/^ /, '').trimEnd(),
    ]);
  }
  // `expected = 3` beside a variable `actual` says what a comment would.
  const wanted = /^(?:const |let |var )?expected = ([^;\n]+)/m.exec(source)?.[1];
  const compared = points.findLast(({ code }) => /^(?:actual|result|got|output)$/.test(code));
  if (wanted && compared) notes.set(compared, [...(notes.get(compared) ?? []), `expected ${wanted}`]);
  return points.map((point) => ({
    ...point,
    kind: point.start < contextEnd ? 'context' : point.kind,
    note: notes.get(point)?.join('\n') ?? '',
    shown: shown.get(point)?.join('\n') ?? null,
  }));
}
