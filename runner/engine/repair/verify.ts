import { nothingPasses, regressions, withStatus } from '@/runner/engine/suite/compare';
import { runTests } from '@/runner/engine/suite/run-tests';
import { observeBug } from '@/runner/engine/bug/observe-bug';
import { memoize } from '@/runner/job/memoize';
import type { Checkout } from '@/runner/workspace/types';
import { coveringCommand } from '../locate/nearest-tests';
import { limitProcessor, limitsAfter, withProcessorTime } from '../trials/processor-time';
import { priceOf } from '../trials/work';
import type { Candidate } from './candidate';
import { patchOf } from './patch';
import { ruledOutAmong } from './ruled-out';
import type { RepairContext } from './survey';

/**
 * `passed`: tests ran, and none newly fails. `covering_passed`: the same, of those that reach the edited code. `succeeded`: the
 * test command does, but lists no test. `untested`: no test passes without the edit either, or the search could not afford
 * them. `ruled_out`: it was offered before.
 */
export type Verification = 'passed' | 'covering_passed' | 'succeeded' | 'untested' | 'failed' | 'ruled_out';
export type Verify = (candidate: Candidate) => Promise<Verification>;

/** The work for running the project's tests on candidates. The proof runs them on any that is offered without. */
const TEST_WORK = 20_000;

/** Runs the reproducer and the project's tests for real on a candidate, in a clean checkout, at most once for each. */
export async function verifier({ context, job, trials, request }: RepairContext) {
  const { workspace } = context;
  const { test, timeouts } = workspace.config;
  const isRuledOut = await ruledOutAmong(workspace, job.ruledOut);
  const secondsLeft = () => Math.max(0.1, (request.deadline - Date.now()) / 1000);
  const limited = (label: string, ...seconds: number[]) => ({
    label,
    quiet: true,
    timeoutSeconds: Math.min(...seconds, secondsLeft()),
  });
  const inCheckout = async <T>(patch: string | null, work: (checkout: Checkout) => Promise<T>) => {
    const attempt =
      Date.now() < request.deadline &&
      (await workspace.withCheckout({ commit: workspace.base, patch, quiet: true }, work));
    return attempt && attempt.ok ? attempt.value : null;
  };
  // A suite that is too slow must leave time to check the reproducer.
  const baselineOf = memoize(
    (command: string) =>
      inCheckout(null, (checkout) =>
        withProcessorTime(checkout, (timed) =>
          runTests(workspace, timed, { ...limited('Tests', timeouts.test, secondsLeft() / 3), command }),
        ),
      ),
    (command) => command,
  );
  const covering = await coveringCommand(workspace, job.diagnosis);

  /** The covering tests, if the edits are where they reach and some of them pass. */
  async function commandFor(edits: Candidate['edits']): Promise<string | undefined> {
    if (!covering || edits.some(({ file }) => file !== job.diagnosis.at?.file)) return test;
    const before = (await baselineOf(covering))?.value;
    return before && withStatus(before, 'passed').length > 0 ? covering : test;
  }
  let spent = 0;

  async function verify({ edits }: Candidate): Promise<Verification> {
    const patch = await patchOf(workspace, trials.sources, edits, null);
    if (await isRuledOut(patch)) return 'ruled_out';
    const command = await commandFor(edits);
    const { value: before, processorMs = 0 } = (command && (await baselineOf(command))) || {};
    const verdict = await inCheckout(patch, async (checkout) => {
      const options = { ...limited('Reproducer with a candidate', timeouts.reproducer), sure: true };
      const { reading } = await observeBug(workspace, checkout, request.reproducer, options);
      if (reading !== 'absent') return reading === 'broken' ? null : 'failed';
      if (!before || before.run.timedOut || nothingPasses(before) || spent >= TEST_WORK) return 'untested';
      spent += priceOf('command', processorMs);
      const { processorSeconds, timeoutSeconds } = limitsAfter(processorMs, before.run.durationMs);
      const after = await runTests(workspace, limitProcessor(checkout, processorSeconds), {
        ...limited('Tests with a candidate', timeouts.test, timeoutSeconds),
        command,
      });
      if (after.run.timedOut && Date.now() >= request.deadline) return 'untested';
      if (regressions(before, after).length > 0) return 'failed';
      if (command !== test) return 'covering_passed';
      return before.tests.length > 0 ? 'passed' : 'succeeded';
    });
    return verdict ?? (Date.now() >= request.deadline ? 'untested' : 'failed');
  }

  const verdicts = new Map<Candidate, Promise<Verification>>();
  const once: Verify = (candidate) => {
    const verdict = verdicts.get(candidate) ?? verify(candidate);
    verdicts.set(candidate, verdict);
    return verdict;
  };
  return { verify: once, verdicts };
}
