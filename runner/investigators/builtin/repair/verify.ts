import { regressions } from '@/runner/proof/tests/compare';
import { runTests } from '@/runner/proof/tests/run-tests';
import type { TestRun } from '@/runner/proof/tests/types';
import { observeBug } from '@/runner/reproducer/run-reproducer';
import type { Checkout } from '@/runner/workspace/types';
import type { Candidate } from './candidate';
import { patchOf } from './patch';
import type { Workshop } from './survey';

/** `untested`: the project has no tests, or the search ran out of time for them. The proof has more time. */
export type Verification = 'passed' | 'untested' | 'failed';
export type Verify = (candidate: Candidate) => Promise<Verification>;

/** Runs the reproducer and the project's tests for real on a candidate, in a clean checkout, at most once for each. */
export function verifier({ context, bench, request }: Workshop): Verify {
  const { workspace } = context;
  const secondsLeft = () => Math.max(0.1, (request.deadline - Date.now()) / 1000);
  const limited = (label: string, seconds: number) => ({
    label,
    quiet: true,
    timeoutSeconds: Math.min(seconds, secondsLeft()),
  });
  const inCheckout = async <T>(patch: string | null, work: (checkout: Checkout) => Promise<T>) => {
    const attempt =
      Date.now() < request.deadline &&
      (await workspace.withCheckout({ commit: workspace.base, patch, quiet: true }, work));
    return attempt && attempt.ok ? attempt.value : null;
  };
  const { test, timeouts } = workspace.config;
  let baseline: Promise<TestRun | null> | undefined;

  async function verify({ edits }: Candidate): Promise<Verification> {
    // A suite that is too slow must leave time to check the reproducer.
    baseline ??= test
      ? inCheckout(null, (checkout) =>
          runTests(workspace, checkout, limited('Tests', Math.min(timeouts.test, secondsLeft() / 3))),
        )
      : Promise.resolve(null);
    const before = await baseline;
    const verdict = await inCheckout(await patchOf(workspace, bench.sources, edits, null), async (checkout) => {
      const { reading } = await observeBug(
        workspace,
        checkout,
        request.reproducer,
        limited('Reproducer with a candidate', timeouts.reproducer),
      );
      if (reading !== 'absent') return reading === 'broken' ? null : 'failed';
      if (!before || before.run.timedOut) return 'untested';
      const after = await runTests(
        workspace,
        checkout,
        limited('Tests with a candidate', 10 + before.run.durationMs / 200),
      );
      if (after.run.timedOut && Date.now() >= request.deadline) return 'untested';
      return regressions(before, after).length === 0 ? 'passed' : 'failed';
    });
    return verdict ?? (Date.now() >= request.deadline ? 'untested' : 'failed');
  }

  const verdicts = new Map<Candidate, Promise<Verification>>();
  return (candidate) => {
    const verdict = verdicts.get(candidate) ?? verify(candidate);
    verdicts.set(candidate, verdict);
    return verdict;
  };
}
