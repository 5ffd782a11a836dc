import { placeOf, type CodeLine } from './code-lines';
import type { Pointer, Signal } from './signals/signal';

export interface Ranked {
  line: CodeLine;
  /** Strongest first. */
  reasons: string[];
}

/** Lines this close count as one suspect, which a reader takes in at a glance. */
export const SUSPECT_RADIUS = 3;

/** How far one signal raises each line's odds: by its weight over the average, so the fewer it points at, the more. */
function liftsOf(signal: Signal, places: ReadonlySet<string>) {
  const strongest = new Map<string, Pointer>();
  for (const pointer of signal) {
    const place = placeOf(pointer.at);
    if (places.has(place) && pointer.weight > (strongest.get(place)?.weight ?? 0)) strongest.set(place, pointer);
  }
  const average = [...strongest.values()].reduce((sum, { weight }) => sum + weight, 0) / places.size;
  return new Map([...strongest].map(([place, { weight, reason }]) => [place, { lift: 1 + weight / average, reason }]));
}

/**
 * Multiplies the signals as independent evidence. Each is trusted halfway: it is as likely to point at the fault as
 * to be noise. So none has a weight of its own to tune, and none can rule a line out.
 */
export function rankLines(lines: readonly CodeLine[], signals: readonly Signal[]): Ranked[] {
  const places = new Set(lines.map(placeOf));
  const lifted = signals.map((signal) => liftsOf(signal, places));
  const scored = lines.map((line) => {
    const said = lifted.flatMap((lifts) => lifts.get(placeOf(line)) ?? []);
    const reasons = said.sort((a, b) => b.lift - a.lift).flatMap(({ reason }) => reason ?? []);
    return { line, reasons, odds: said.reduce((odds, { lift }) => odds * lift, 1) };
  });
  return scored.sort((a, b) => b.odds - a.odds);
}

const stemOf = (file: string) => file.slice(file.lastIndexOf('/') + 1).split('.')[0];

/** The same line in another build of one module. */
const isCopy = (a: CodeLine, b: CodeLine) => stemOf(a.file) === stemOf(b.file) && a.text.trim() === b.text.trim();

const isSamePlace = (a: CodeLine, b: CodeLine) =>
  a.file === b.file ? Math.abs(a.line - b.line) <= SUSPECT_RADIUS : isCopy(a, b);

/** The best lines, without any that is next to a better one or a copy of it. */
export function bestApart(ranked: readonly Ranked[], limit: number): Ranked[] {
  const best: Ranked[] = [];
  for (const next of ranked) {
    if (best.length === limit) break;
    if (!best.some(({ line }) => isSamePlace(line, next.line))) best.push(next);
  }
  return best;
}
