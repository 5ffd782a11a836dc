import type { CodeLine, Step } from '../code-lines';
import { hitsIn, type Execution } from '../executions';
import { counted, point, type Signal } from './signal';

export interface Spectra {
  failure: Execution;
  /** Nearby inputs that fail in the same way. */
  alike: readonly Execution[];
  passing: readonly Execution[];
}

function takes(execution: Execution, file: string, { at, skipping }: Step): boolean {
  return hitsIn(execution, file, at) > (skipping === undefined ? 0 : hitsIn(execution, file, skipping));
}

function reasonFor({ skipping }: Step, passes: number, passing: readonly Execution[]): string {
  const runs = counted(passing.length, passing.every(({ testFile }) => testFile) ? 'passing test' : 'passing run');
  const step = skipping === undefined ? 'executes this code' : 'skips the branch of this condition';
  return `The failing run ${step}; ${passes === 0 ? 'none' : passes} of ${runs} ${passes > 1 ? 'do' : 'does'}.`;
}

/**
 * Ochiai's measure, squared, of each line's most telling step. Passing a branch by counts as a step, so that a test
 * which lets the failing input through stands out although every run executes it.
 */
export function spectrumSignal(lines: readonly CodeLine[], { failure, alike, passing }: Spectra): Signal {
  const signal: Signal = new Map();
  if (passing.length === 0) return signal;
  for (const line of lines) {
    // Of two steps that tell as much, the plainer one gives the reason.
    for (const step of line.steps.toSorted((a, b) => Number('skipping' in a) - Number('skipping' in b))) {
      if (!takes(failure, line.file, step)) continue;
      const count = (runs: readonly Execution[]) => runs.filter((run) => takes(run, line.file, step)).length;
      const [fails, passes] = [1 + count(alike), count(passing)];
      const reason = passes <= passing.length / 2 ? reasonFor(step, passes, passing) : null;
      point(signal, line, { weight: fails ** 2 / ((1 + alike.length) * (fails + passes)), reason });
    }
  }
  return signal;
}
