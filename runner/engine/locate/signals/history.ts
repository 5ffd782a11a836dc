import type { Location } from '@/lib/contracts/evidence';
import { placeOf, type CodeLine } from '../code-lines';
import { point, type Signal } from './signal';

export interface History {
  /** Today's lines of what the culprit commit changed. */
  culpritLines?: readonly Location[];
  /** Those of them that the smallest undo takes back. */
  undoLines?: readonly Location[];
}

/** A removal leaves no line of its own, and the line that stands for it may be a blank or a bracket. */
const REACH = [0, 1, -1, 2, -2];

/** Undone lines count only double, since an undo as often switches the faulty code off as it removes the fault. */
export function historySignal(lines: readonly CodeLine[], { culpritLines = [], undoLines = [] }: History): Signal {
  const signal: Signal = new Map();
  const byPlace = new Map(lines.map((line) => [placeOf(line), line]));
  const undone = new Set(undoLines.map(placeOf));
  for (const changed of [...undoLines, ...culpritLines]) {
    const near = REACH.map((step) => byPlace.get(placeOf({ ...changed, line: changed.line + step })));
    const [itself, cures] = [near[0] !== undefined, undone.has(placeOf(changed))];
    const what = `The commit that brought the bug changed ${itself ? 'this line' : 'the code beside this line'}`;
    point(signal, near.find(Boolean), {
      weight: (cures ? 2 : 1) * (itself ? 1 : 1 / 2),
      reason: cures ? `${what}, and undoing that makes the reproducer pass.` : `${what}.`,
    });
  }
  return signal;
}
