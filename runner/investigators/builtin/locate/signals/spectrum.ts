import type { CodeLine, Step } from '../code-lines';
import { hitsIn, type Execution } from '../executions';
import { point, type Signal } from './signal';

export interface Spectra {
  /** The reproducer's run comes first. */
  failing: readonly Execution[];
  passing: readonly Execution[];
}

function takes(execution: Execution, file: string, { at, skipping }: Step): boolean {
  return hitsIn(execution, file, at) > (skipping === undefined ? 0 : hitsIn(execution, file, skipping));
}

/**
 * Ochiai's measure, squared, of each line's most telling step. Passing a branch by counts as a step, so that a test
 * which lets the failing input through stands out although every run executes it.
 */
export function spectrumSignal(
  lines: readonly CodeLine[],
  { failing, passing }: Spectra,
  describe: (passes: number, skips: boolean) => string,
): Signal {
  const signal: Signal = new Map();
  if (passing.length === 0) return signal;
  for (const line of lines) {
    for (const step of line.steps.toSorted((a, b) => Number('skipping' in a) - Number('skipping' in b))) {
      const count = (runs: readonly Execution[]) => runs.filter((run) => takes(run, line.file, step)).length;
      if (count(failing.slice(0, 1)) === 0) continue;
      const [fails, passes] = [count(failing), count(passing)];
      const reason = passes <= passing.length / 2 ? describe(passes, step.skipping !== undefined) : null;
      point(signal, line, { weight: fails ** 2 / (failing.length * (fails + passes)), reason });
    }
  }
  return signal;
}
