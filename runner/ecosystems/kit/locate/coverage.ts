import { countUpTo, type SourceText } from './source-text';

/** A stretch of a file, in string offsets, that ran `hits` times. */
export interface ExecutedRange {
  start: number;
  end: number;
  hits: number;
}

/** The executed lines, by path from the repository root. Only tracked files appear, and built code as its source. */
export type Coverage = Map<string, Set<number>>;

/** By file, each in order and without overlap. A tracer that counts lines gives whole lines. */
export type Executed = Map<string, ExecutedRange[]>;

/** What one test executed, or what a process executed outside any test. */
export interface Trace {
  process: string;
  /** `several`: neighbours in one file were traced as one, and have `passed` only if all did. */
  test: { file: string | null; passed: boolean; several?: boolean } | null;
  executed: Executed;
}

/** Puts ranges in order, adding the hits where they overlap and joining neighbours that ran equally often. */
export function sumRanges(ranges: readonly ExecutedRange[]): ExecutedRange[] {
  const steps = new Map<number, number>();
  for (const { start, end, hits } of ranges) {
    steps.set(start, (steps.get(start) ?? 0) + hits);
    steps.set(end, (steps.get(end) ?? 0) - hits);
  }
  const sum: ExecutedRange[] = [];
  let [start, hits] = [0, 0];
  for (const [offset, step] of [...steps].sort(([a], [b]) => a - b)) {
    if (step === 0) continue;
    if (hits > 0) sum.push({ start, end: offset, hits });
    [start, hits] = [offset, hits + step];
  }
  return sum;
}

export function hitsAt(ranges: readonly ExecutedRange[], offset: number): number {
  const range = ranges[countUpTo(ranges, offset, ({ start }) => start) - 1];
  return range && offset < range.end ? range.hits : 0;
}

/** Blank lines are left out; comments inside executed code may be in. */
export function linesOf(source: SourceText, ranges: readonly ExecutedRange[]): Set<number> {
  const lines = new Set<number>();
  for (const { start, end } of ranges) {
    for (let line = source.lineAt(start), last = source.lineAt(end - 1); line <= last; line++) {
      const part = source.text.slice(Math.max(start, source.startOf(line)), Math.min(end, source.endOf(line)));
      // The indentation before a skipped block and the semicolon after one belong to the code around it.
      if (/[^\s;]/.test(part)) lines.add(line);
    }
  }
  return lines;
}

export function sumTraces(traces: readonly Pick<Trace, 'executed'>[]): Executed {
  const files = new Set(traces.flatMap(({ executed }) => [...executed.keys()]));
  const sums = [...files].map(
    (file) => [file, sumRanges(traces.flatMap(({ executed }) => executed.get(file) ?? []))] as const,
  );
  return new Map(sums.filter(([, ranges]) => ranges.length > 0));
}
