import { withoutEscapes } from '../text/clean-log';
import { describeUnrelatedError, isReported } from './not-the-bug/unrelated-error';
import { missingInputIn } from './not-the-bug/missing-input';
import { scriptErrorsIn } from './not-the-bug/script-errors';
import { toolErrorsIn } from './not-the-bug/tool-errors';
import { howItEnded, type RunEnding } from './run-ending';

export interface Execution extends RunEnding {
  output: string;
}

export type ReproducerReading = { reading: 'present' | 'absent' } | { reading: 'broken'; reason: string };

/**
 * Exit 1 means that the bug is present and exit 0 that it is absent; everything else is a broken reproducer.
 * So is an exit 1 that is plainly something else, unless the report tells of that very error: then it is the bug.
 * The script's text shows which code and which files are its own.
 */
export function readExecution(run: Execution, reportText: string, script = ''): ReproducerReading {
  // Running out of memory may be the very bug. It is the one cap at which a command ends by itself.
  const isCapped = run.cap && !(run.exitCode === 1 && /memory|\bOOM\b|\balloc/i.test(reportText));
  if (run.timedOut || isCapped || run.exitCode === null) return { reading: 'broken', reason: `It ${howItEnded(run)}.` };
  if (run.exitCode === 0) return { reading: 'absent' };
  const output = withoutEscapes(run.output);
  const unrelatedErrors = [
    ...toolErrorsIn(output),
    ...scriptErrorsIn(output, script),
    ...missingInputIn(output, script),
  ];
  const unrelatedError = unrelatedErrors.find((one) => !isReported(one, reportText));
  if (unrelatedError) return { reading: 'broken', reason: describeUnrelatedError(unrelatedError) };
  if (run.exitCode === 1) return { reading: 'present' };
  return { reading: 'broken', reason: `It exited with ${run.exitCode}; only 1 (bug present) and 0 (absent) count.` };
}
