/** Reads one run of a reproducer as a statement about one bug, and not about whatever else makes it fail or pass. */
import type { BugIdentity, Run } from '@/lib/contracts/evidence';
import { readExecution, type ReproducerReading } from '@/lib/domain/investigation/read-execution';
import { withStatus } from '@/runner/engine/suite/compare';
import { compareFailures, headlineOf, vacuousPass, type Similarity } from './failure-text';
import type { TestResult } from '@/runner/engine/suite/types';
import { outcomeOfBugTests } from './failing-tests';

export interface Identified {
  script: string;
  reportText: string;
  /** What a failing run printed. */
  output?: string;
  identity?: BugIdentity | null;
}

export interface Judgement {
  /** The reading, before the two doubts below are held against it. */
  read: ReproducerReading;
  /** For a failure: how like the bug's own it is, and what it says. */
  failure: { similarity: Similarity; text: string } | null;
  /** For a pass: why it shows nothing, if it does not. */
  unchecked: string | null;
}

export function judgeRun(
  { script, reportText, output, identity }: Identified,
  run: Run,
  tests: TestResult[],
): Judgement {
  const read = readExecution(run, reportText, script);
  const byOutput = () => (output === undefined ? 'same' : compareFailures(output, run.output));
  const fails = (similarity: Similarity, text: string): Judgement => ({
    read: { reading: 'present' },
    failure: { similarity, text },
    unchecked: null,
  });
  const passes = (unchecked: string | null): Judgement => ({ read: { reading: 'absent' }, failure: null, unchecked });

  const own = identity?.tests.length ? outcomeOfBugTests(identity.tests, run, tests) : null;
  const notRun = own?.outcome === 'not_run' ? `The test “${own.id}” did not run.` : null;
  if (read.reading === 'absent') {
    const sign = own || output === undefined ? null : vacuousPass(output, run.output);
    return passes(notRun ?? (sign && `It passes without checking anything: ${sign}`));
  }
  if (own && run.exitCode === 1 && !run.cap) {
    if (own.outcome === 'failed') {
      const similarity = own.similarity ?? byOutput();
      if (read.reading === 'present' || similarity !== 'unrelated') return fails(similarity, own.failure ?? run.output);
    } else if (withStatus({ tests }, 'failed').length > 0) {
      return notRun ? fails('unrelated', run.output) : passes(null);
    } else if (read.reading === 'present') return fails('unrelated', run.output);
  }
  return read.reading === 'present' ? fails(byOutput(), run.output) : { read, failure: null, unchecked: null };
}

export interface Strictness {
  /** A failure that is not the bug's own counts as no answer. Otherwise it only counts as not having passed. */
  ownFailure?: boolean;
  /** A pass counts even if it checked nothing, for a caller that looks into that itself. */
  anyPass?: boolean;
}

export function readingOf({ read, failure, unchecked }: Judgement, strictness: Strictness): ReproducerReading {
  if (unchecked && !strictness.anyPass) return { reading: 'broken', reason: unchecked };
  if (failure?.similarity !== 'unrelated' || !strictness.ownFailure) return read;
  const reason = `It fails for another reason: ${headlineOf(failure.text) || 'it prints nothing'}`;
  return { reading: 'broken', reason };
}
