import type { CodeLine } from './code-lines';
import type { Signal } from './signals/signal';

export interface Ranked {
  line: CodeLine;
  /** Strongest first. */
  reasons: string[];
}

/** Lines this close together in one function are one spot, which a reader takes in at a glance. */
export const SPOT_RADIUS = 3;

/** How far each line's odds rise by one signal: by its weight against the average, so the fewer lines it points at, the more. */
function liftsOf(signal: Signal, lineCount: number): Map<CodeLine, number> {
  const average = [...signal.values()].reduce((sum, { weight }) => sum + weight, 0) / lineCount;
  return new Map([...signal].map(([line, { weight }]) => [line, 1 + weight / average]));
}

/**
 * Multiplies the signals as independent witnesses. Each is trusted halfway: it is as likely to point at the fault as
 * to be noise, so none has a weight of its own to tune, and none can rule a line out.
 */
export function rankLines(lines: readonly CodeLine[], signals: readonly Signal[], limit: number): Ranked[] {
  const witnesses = signals.map((signal) => ({ signal, lifts: liftsOf(signal, lines.length) }));
  let rest = lines
    .map((line) => ({ line, odds: witnesses.reduce((odds, { lifts }) => odds * (lifts.get(line) ?? 1), 1) }))
    .sort((a, b) => b.odds - a.odds);
  const ranked: Ranked[] = [];
  for (let best = rest[0]; best && ranked.length < limit; best = rest[0]) {
    const { line } = best;
    const reasons = witnesses
      .toSorted((a, b) => (b.lifts.get(line) ?? 1) - (a.lifts.get(line) ?? 1))
      .flatMap(({ signal }) => signal.get(line)?.reason ?? []);
    ranked.push({ line, reasons });
    rest = rest.filter((other) => other.line.file !== line.file || Math.abs(other.line.line - line.line) > SPOT_RADIUS);
  }
  return ranked;
}
