/** A file's text, with conversions between lines (from 1) and string offsets. */
export class SourceText {
  private readonly starts = [0];

  constructor(readonly text: string) {
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.starts.push(at + 1);
  }

  get lineCount(): number {
    return this.starts.length - (this.starts.at(-1) === this.text.length ? 1 : 0);
  }

  startOf(line: number): number {
    return this.starts[line - 1] ?? this.text.length;
  }

  /** The offset of the line's break. */
  endOf(line: number): number {
    return (this.starts[line] ?? this.text.length + 1) - 1;
  }

  lineAt(offset: number): number {
    return countUpTo(this.starts, offset, (start) => start);
  }

  line(line: number): string {
    return this.text.slice(this.startOf(line), this.endOf(line)).replace(/\r$/, '');
  }
}

/** How many items of a sorted list have a key of at most `limit`. */
export function countUpTo<T>(sorted: readonly T[], limit: number, key: (item: T) => number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (key(sorted[middle] as T) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
