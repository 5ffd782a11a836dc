import type { Hunk, Span } from './hunks';

/** A hunk of the culprit whose `after` lies in today's text. */
export interface CarriedHunk extends Hunk {
  movedOn: boolean;
}

const size = ({ start, end }: Span) => end - start;

/** Spans that merely touch do not collide, nor does a gap with the span that it borders. */
const collide = (a: Span, b: Span) => a.start < b.end && b.start < a.end;

/** A change that keeps the number of lines is taken line by line, so that it drags no neighbours into an undo. */
function lineByLine({ before, after }: Hunk): Hunk[] {
  if (size(before) !== size(after)) return [{ before, after }];
  return Array.from({ length: size(before) }, (_, offset) => ({
    before: { start: before.start + offset, end: before.start + offset + 1 },
    after: { start: after.start + offset, end: after.start + offset + 1 },
  }));
}

/**
 * Carries the culprit's hunks (parent to culprit) through the later ones (culprit to today). Where they collide, the
 * whole region becomes one hunk from the parent's lines to today's: undoing it gives up the later change as well.
 */
export function carryHunks(culprit: readonly Hunk[], later: readonly Hunk[]): CarriedHunk[] {
  // Both kinds are laid out on the culprit's text, with the lines that each adds on its way to the parent or to today.
  const changes = [
    ...culprit.map(({ before, after }) => ({ span: after, own: true, growth: size(before) - size(after) })),
    ...later
      .flatMap(lineByLine)
      .map(({ before, after }) => ({ span: before, own: false, growth: size(after) - size(before) })),
  ].sort((a, b) => a.span.start - b.span.start || a.span.end - b.span.end);

  const regions: { span: Span; changes: typeof changes }[] = [];
  for (const change of changes) {
    const last = regions.at(-1);
    if (last && collide(last.span, change.span)) {
      last.span.end = Math.max(last.span.end, change.span.end);
      last.changes.push(change);
    } else regions.push({ span: { ...change.span }, changes: [change] });
  }

  const shift = { parent: 0, today: 0 };
  return regions.flatMap(({ span, changes }) => {
    const start = { parent: span.start + shift.parent, today: span.start + shift.today };
    for (const { own, growth } of changes) shift[own ? 'parent' : 'today'] += growth;
    if (!changes.some(({ own }) => own)) return [];
    return {
      before: { start: start.parent, end: span.end + shift.parent },
      after: { start: start.today, end: span.end + shift.today },
      movedOn: changes.some(({ own }) => !own),
    };
  });
}
