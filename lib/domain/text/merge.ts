/**
 * A three-way merge by lines, which never drops a line that either side wrote. `node-diff3` would call it a conflict
 * when two people add at the same place, or edit neighbouring lines.
 */
import { diffArrays } from 'diff';

/** They read as plain text in Markdown, where git's markers would turn into headings and quotes. */
export const CONFLICT = {
  start: '[[Two people changed this. Saved first:]]',
  middle: '[[Saved later:]]',
  end: '[[End of the two versions]]',
};

export const hasConflict = (text: string) => Object.values(CONFLICT).some((marker) => text.includes(marker));

/** The search costs the square of this. A text that differs by more lines counts as rewritten. */
const MAX_EDITS = 1000;

/** Puts `lines` in place of the base's lines from `start` up to `end`. */
interface Change {
  side: 'first' | 'later';
  start: number;
  end: number;
  lines: string[];
}

const linesOf = (text: string) => (text === '' ? [] : text.split('\n'));

function changesOf(side: Change['side'], base: string[], edited: string[]): Change[] {
  const parts = diffArrays(base, edited, { maxEditLength: MAX_EDITS });
  if (!parts) return [{ side, start: 0, end: base.length, lines: edited }];
  const changes: Change[] = [];
  let at = 0;
  for (const { added, removed, value } of parts) {
    const end = added ? at : at + value.length;
    if (added || removed) {
      const begun = changes.at(-1)?.end === at ? changes.pop() : undefined;
      changes.push({ side, start: begun?.start ?? at, end, lines: [...(begun?.lines ?? []), ...(added ? value : [])] });
    }
    at = end;
  }
  return changes;
}

/** Changes that touch the same lines, or add at the same place. */
function clustersOf(changes: Change[]) {
  const clusters: { start: number; end: number; changes: Change[] }[] = [];
  for (const change of changes.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const last = clusters.at(-1);
    if (last && (change.start < last.end || change.end === last.start)) {
      last.end = Math.max(last.end, change.end);
      last.changes.push(change);
    } else clusters.push({ start: change.start, end: change.end, changes: [change] });
  }
  return clusters;
}

function applied(base: string[], start: number, end: number, changes: Change[]): string[] {
  const lines = changes.flatMap((change, index) => [
    ...base.slice(changes[index - 1]?.end ?? start, change.start),
    ...change.lines,
  ]);
  return [...lines, ...base.slice(changes.at(-1)?.end ?? start, end)];
}

const contains = (whole: string[], part: string[]) => `\n${whole.join('\n')}\n`.includes(`\n${part.join('\n')}\n`);

function reconcile(first: string[], later: string[], onlyAdded: boolean): string[] {
  if (later.length === 0) return first;
  if (first.length === 0 || contains(later, first)) return later;
  if (contains(first, later)) return first;
  return onlyAdded ? [...first, ...later] : [CONFLICT.start, ...first, CONFLICT.middle, ...later, CONFLICT.end];
}

/** `first` and `later` are both edits of `base`. Where they rewrite the same lines, both versions stay, between markers. */
export function mergeText(base: string, first: string, later: string): string {
  if (first === base || first === later) return later;
  if (later === base) return first;
  const lines = linesOf(base);
  const both = [...changesOf('first', lines, linesOf(first)), ...changesOf('later', lines, linesOf(later))];
  const clusters = clustersOf(both);
  const merged = clusters.flatMap(({ start, end, changes }, index) => {
    const of = (side: Change['side']) => changes.filter((change) => change.side === side);
    const version = (side: Change['side']) => (of(side).length > 0 ? applied(lines, start, end, of(side)) : []);
    const before = lines.slice(clusters[index - 1]?.end ?? 0, start);
    return [...before, ...reconcile(version('first'), version('later'), start === end)];
  });
  return [...merged, ...lines.slice(clusters.at(-1)?.end ?? 0)].join('\n');
}
