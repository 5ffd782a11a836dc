import type { PatchLine } from '@/lib/domain/patch';
import type { Token } from './highlight-worker';

/** From a character of a line up to, but without, another. */
export type Span = readonly [from: number, to: number];

const wordsOf = (text: string) => text.match(/[\p{L}\p{N}_$]+|[<>=!&|+*/?-]+|[^]/gu) ?? [];

function sharedStart(left: string[], right: string[]): string[] {
  const end = left.findIndex((word, index) => word !== right[index]);
  return end < 0 ? left : left.slice(0, end);
}

/** What differs between two versions of a line, in whole words and operators. Nothing if they share too little. */
function difference(before: string, after: string): [Span, Span] | null {
  const [left, right] = [wordsOf(before), wordsOf(after)];
  const head = sharedStart(left, right);
  const start = head.join('');
  const end = sharedStart(left.slice(head.length).reverse(), right.slice(head.length).reverse()).join('');
  if ((start + end).trim().length < before.trim().length / 4) return null;
  return [
    [start.length, before.length - end.length],
    [start.length, after.length - end.length],
  ];
}

/** The changed part of each line that replaces another, by its index in the hunk. */
export function changedParts(lines: Pick<PatchLine, 'kind' | 'text'>[]): Map<number, Span> {
  const parts = new Map<number, Span>();
  const shape = lines.map(({ kind }) => kind[0]).join('');
  for (const { index, 1: removed = '', 2: added = '' } of shape.matchAll(/(r+)(a*)/g)) {
    if (removed.length !== added.length) continue;
    for (let old = index; old < index + removed.length; old++) {
      const fresh = old + removed.length;
      const spans = difference(lines[old]?.text ?? '', lines[fresh]?.text ?? '');
      if (spans) parts.set(old, spans[0]).set(fresh, spans[1]);
    }
  }
  return parts;
}

/** The tokens of a line that fall within a span, cut to fit it. */
export function sliceTokens(tokens: Token[], [from, to]: Span): Token[] {
  let end = 0;
  return tokens.flatMap(({ content, color }) => {
    const start = end;
    end += content.length;
    const part = content.slice(Math.max(0, from - start), Math.max(0, to - start));
    return part ? [{ content: part, color }] : [];
  });
}
