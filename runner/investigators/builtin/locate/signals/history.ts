import type { Location } from '@/lib/contracts/evidence';
import { placeOf, type CodeLine } from '../code-lines';
import { point, type Signal } from './signal';

/** A removal leaves no line of its own, and the line that stands for it may be a blank or a bracket. */
const REACH = [0, 1, -1, 2, -2];

/** Points at some changed lines alike, and less at the code beside one that did not itself run. */
export function changeSignal(lines: readonly CodeLine[], changed: readonly Location[], reason: string): Signal {
  const signal: Signal = new Map();
  const byPlace = new Map(lines.map((line) => [placeOf(line), line]));
  for (const { file, line } of changed) {
    const nearest = REACH.map((step) => byPlace.get(placeOf({ file, line: line + step }))).find(Boolean);
    const itself = nearest?.line === line;
    point(signal, nearest, {
      weight: itself ? 1 : 1 / 2,
      reason: reason.replace('{}', itself ? 'this line' : 'the code beside this line'),
    });
  }
  return signal;
}
