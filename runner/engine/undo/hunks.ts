/** Lines `start` up to but not including `end`, counted from 0. An empty span is the gap before line `start`. */
export interface Span {
  start: number;
  end: number;
}

/** One change of a diff without context. */
export interface Hunk {
  before: Span;
  after: Span;
}

const HEADER = /^@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/;

function spanOf(first = '0', count = '1'): Span {
  const start = Number(first) - (count === '0' ? 0 : 1);
  return { start, end: start + Number(count) };
}

/** The hunk that a line of a diff opens, if it opens one. */
export function hunkAt(line: string): Hunk | null {
  const header = HEADER.exec(line);
  return header && { before: spanOf(header[1], header[2]), after: spanOf(header[3], header[4]) };
}

export const hunksOf = (diff: string): Hunk[] => diff.split('\n').flatMap((line) => hunkAt(line) ?? []);

/** Each line keeps its line end, so joining them gives the text back. */
export const splitLines = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];
