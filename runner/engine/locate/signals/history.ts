import type { Location } from '@/lib/contracts/evidence';
import { placeOf, type CodeLine } from '../code-lines';
import type { Signal } from './signal';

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
  const places = new Set(lines.map(placeOf));
  const undone = new Set(undoLines.map(placeOf));
  return [...undoLines, ...culpritLines].flatMap((changed) => {
    const at = REACH.map((step) => ({ ...changed, line: changed.line + step })).find((near) =>
      places.has(placeOf(near)),
    );
    if (!at) return [];
    const [itself, cures] = [at.line === changed.line, undone.has(placeOf(changed))];
    const what = `The commit that brought the bug changed ${itself ? 'this line' : 'the code beside this line'}`;
    const reason = cures ? `${what}, and undoing that makes the reproducer pass.` : `${what}.`;
    return { at, weight: (cures ? 2 : 1) * (itself ? 1 : 1 / 2), reason };
  });
}
