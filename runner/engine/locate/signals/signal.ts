import type { CodeLine } from '../code-lines';

/** How much one kind of evidence points at a line, relative to the other lines, and why in a sentence. */
export interface Pointer {
  weight: number;
  /** Null when it is too slight to be worth a reader's time. */
  reason: string | null;
}

/** One kind of evidence. A line that it leaves out has no weight. */
export type Signal = Map<CodeLine, Pointer>;

/** Keeps the strongest pointer at each line. */
export function point(signal: Signal, line: CodeLine | undefined, pointer: Pointer): void {
  if (line && pointer.weight > (signal.get(line)?.weight ?? 0)) signal.set(line, pointer);
}
