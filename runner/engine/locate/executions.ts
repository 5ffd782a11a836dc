import { groupBy } from '@/lib/domain/group-by';
import { isTestPath } from '@/lib/domain/patch';
import { hitsAt, sumTraces, type Executed, type Trace } from '@/runner/ecosystems/kit/locate/coverage';

/** One run of some code: of the reproducer, of a test, or of a nearby input. */
export interface Execution {
  /** The file of the test, if it is one. */
  testFile: string | null;
  /** Whether it stands for several tests of that file. */
  several?: boolean;
  /** Their hits add up. A test's second part is what its process ran outside tests, shared with the others there. */
  parts: Executed[];
}

export const hitsIn = ({ parts }: Execution, file: string, offset: number) =>
  parts.reduce((sum, part) => sum + hitsAt(part.get(file) ?? [], offset), 0);

/**
 * The passing runs within a traced suite. A process in which no test was told apart counts as one, which makes
 * it "by file" for an unknown test runner, and only when the suite passed, since nothing else says whether it did.
 */
export function passingExecutions(traces: readonly Trace[], suitePassed: boolean): Execution[] {
  const processes = groupBy(traces, ({ process }) => process);
  return [...processes.values()].flatMap((own) => {
    const outside = sumTraces(own.filter(({ test }) => !test));
    if (own.some(({ test }) => test)) {
      return own.flatMap(({ test, executed }) =>
        test?.passed ? [{ testFile: test.file, several: test.several, parts: [executed, outside] }] : [],
      );
    }
    return suitePassed ? [{ testFile: [...outside.keys()].find(isTestPath) ?? null, parts: [outside] }] : [];
  });
}
