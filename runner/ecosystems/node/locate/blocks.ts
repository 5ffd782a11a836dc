import type { ExecutedRange } from '@/runner/ecosystems/kit/locate/coverage';

/** As V8 reports them: start, end and count. They nest, and the innermost one holds. */
export type Block = readonly [number, number, number];

/** The stretches that ran, in order and without overlap. */
export function flattenBlocks(blocks: readonly Block[]): ExecutedRange[] {
  const ranges: ExecutedRange[] = [];
  const open: Block[] = [];
  let position = 0;
  const advance = (target: number) => {
    for (let inner = open.at(-1); inner; inner = open.at(-1)) {
      const [, end, hits] = inner;
      const stop = Math.min(end, target);
      if (stop > position && hits > 0) ranges.push({ start: position, end: stop, hits });
      position = Math.max(position, stop);
      if (end > target) break;
      open.pop();
    }
    position = target;
  };
  for (const block of blocks.toSorted((a, b) => a[0] - b[0] || b[1] - a[1])) {
    advance(block[0]);
    open.push(block);
  }
  advance(Infinity);
  return ranges;
}
