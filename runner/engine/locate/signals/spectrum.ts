import { count } from '@/lib/domain/text/words';
import { memoize } from '@/runner/job/memoize';
import type { CodeLine, Step } from '../code-lines';
import { hitsIn, type Execution } from '../executions';
import { countUpTo } from '@/runner/ecosystems/kit/locate/source-text';
import type { Signal } from './signal';

export interface Spectra {
  failure: Execution;
  /** Nearby inputs that fail in the same way. */
  alike: readonly Execution[];
  passing: readonly Execution[];
  /** Whether only some of the project's tests were traced. */
  isPartial?: boolean;
}

function takes(execution: Execution, file: string, { at, skipping }: Step): boolean {
  return hitsIn(execution, file, at) > (skipping === undefined ? 0 : hitsIn(execution, file, skipping));
}

/** Counts the runs that take a step of one file. Steps that no run tells apart are counted once, which is most. */
function counter(runs: readonly Execution[], file: string): (step: Step) => number {
  const inFile = runs.filter(({ parts }) => parts.some((part) => part.has(file)));
  const ranges = [...new Set(inFile.flatMap(({ parts }) => parts))].flatMap((part) => part.get(file) ?? []);
  const borders = [...new Set(ranges.flatMap(({ start, end }) => [start, end]))].sort((a, b) => a - b);
  return memoize(
    (step: Step) => inFile.filter((run) => takes(run, file, step)).length,
    (step) => [step.at, step.skipping ?? -1].map((offset) => countUpTo(borders, offset, (border) => border)).join(),
  );
}

function reasonFor({ skipping, uses }: Step, passes: number, passing: readonly Execution[]): string {
  const runs = count(
    passing.length,
    passing.every(({ testFile, several }) => testFile && !several) ? 'passing test' : 'passing run',
  );
  const reaches = uses ? 'uses this value' : 'executes this code';
  const step = skipping === undefined ? reaches : 'skips the branch of this condition';
  return `The failing run ${step}; ${passes === 0 ? 'none' : passes} of ${runs} ${passes > 1 ? 'do' : 'does'}.`;
}

/**
 * Ochiai's measure, squared, of each line's most telling step. Passing a branch by counts as a step, so that a test
 * which lets the failing input through stands out although every run executes it.
 */
export function spectrumSignal(lines: readonly CodeLine[], { failure, alike, passing, isPartial }: Spectra): Signal {
  const signal: Signal = [];
  if (passing.length === 0) return signal;
  const files = [...new Set(lines.map(({ file }) => file))];
  const counters = new Map(files.map((file) => [file, [counter(alike, file), counter(passing, file)]]));
  const called = new Set(lines.flatMap(({ file, fn }) => (fn ? file : [])));
  const loaded = new Set(passing.flatMap(({ parts }) => parts.flatMap((part) => [...part.keys()])));
  // A package's index loads every module, where a few tests load only theirs.
  const isTelling = ({ file }: CodeLine) => !isPartial || called.has(file) || loaded.has(file);
  for (const line of lines.filter(isTelling)) {
    // Of two steps that tell as much, the plainer one gives the reason.
    for (const step of line.steps.toSorted((a, b) => Number('skipping' in a) - Number('skipping' in b))) {
      if (!takes(failure, line.file, step)) continue;
      const [others = 0, passes = 0] = counters.get(line.file)?.map((count) => count(step)) ?? [];
      const fails = 1 + others;
      const reason = passes <= passing.length / 2 ? reasonFor(step, passes, passing) : null;
      signal.push({ at: line, weight: fails ** 2 / ((1 + alike.length) * (fails + passes)), reason });
    }
  }
  return signal;
}
