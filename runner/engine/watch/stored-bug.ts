/** Running a stored reproducer on code that has moved on since it was written. */
import type { FrozenReproducer } from '@/lib/contracts/runner-protocol';
import type { Reading } from '@/lib/domain/vocabulary';
import type { JobContext } from '@/runner/workspace/job-context';
import { showProgress } from '@/runner/job/recorder';
import { withOldChecks, withTestsOfBug } from '../bug/identity/test-files';
import { observeBug, observeOnce, type BugObservation, type ObserveOptions } from '../bug/observe-bug';
import type { Checkout, CheckoutRequest, Workspace } from '@/runner/workspace/types';

export type State = Exclude<Reading, 'broken'>;
export type StoredBug = FrozenReproducer & { reportText: string };

/** A suite that fails for another reason is no regression, and one that passes by running nothing is no fix. */
function observe(workspace: Workspace, checkout: Checkout, bug: StoredBug, options: ObserveOptions) {
  // Whoever approved a fix has seen whether the reproducer still reaches its check, and may have found that right.
  const identity = bug.approved && bug.identity ? { ...bug.identity, checks: [] } : bug.identity;
  return observeBug(workspace, checkout, { ...bug, identity }, { ...options, ownFailure: true, sure: true });
}

/** A first look, which leaves no record. The checkout must hold the bug's own tests, and a pass needs `unlessCheckChanged`. */
export async function observeQuietly(workspace: Workspace, checkout: Checkout, bug: StoredBug): Promise<Reading> {
  return (await observe(workspace, checkout, bug, { label: 'Reproducer', quiet: true })).reading;
}

/** The checkout in which a stored reproducer says something about a commit. */
export async function checkoutFor(
  { repository }: Workspace,
  bug: StoredBug,
  request: CheckoutRequest,
): Promise<CheckoutRequest> {
  return { commit: request.commit, patch: await withTestsOfBug(repository, bug, request), quiet: true };
}

/** A pass is no answer if it rests on a change that may be to the check: that could be a fix, or could hide the bug. */
export async function unlessCheckChanged(
  workspace: Workspace,
  bug: StoredBug,
  request: CheckoutRequest,
  reading: Reading,
): Promise<Reading> {
  const patch = reading === 'absent' ? await withOldChecks(workspace.repository, bug, request) : null;
  if (patch === null) return reading;
  const old = await workspace.withCheckout({ ...request, patch: patch || null }, (checkout) =>
    observeQuietly(workspace, checkout, bug),
  );
  // Files without which the code no longer builds or runs are the product's.
  return old.ok && old.value === 'present' ? 'broken' : reading;
}

/** Recorded runs in a clean checkout: as many as it takes to show that the bug is as `wanted`, or until one denies it. */
export async function confirmState(
  { workspace, recorder }: JobContext,
  bug: StoredBug,
  { wanted, label, ...request }: CheckoutRequest & { wanted: State; label: string },
): Promise<{ holds: boolean; runIds: string[] }> {
  showProgress(recorder, label);
  const prepared = await checkoutFor(workspace, bug, request);
  const attempt = await workspace.withCheckout(prepared, async (checkout) => {
    const first = await observe(workspace, checkout, bug, { label });
    const seen: BugObservation[] = [first];
    const runs = () => seen.flatMap(({ runs }) => runs);
    // The first sighting is enough for the verdict. The other runs show that the reproducer still works.
    while (wanted === 'present' && first.reading === wanted && runs().length < workspace.method.reproducerRuns) {
      seen.push(await observeOnce(workspace, checkout, bug, { label, ownFailure: true }));
    }
    const holds = first.reading === wanted && seen.every(({ reading }) => reading !== 'broken');
    return { holds, runIds: runs().map(({ id }) => id) };
  });
  const isUnknown =
    !attempt.ok || (attempt.value.holds && (await unlessCheckChanged(workspace, bug, prepared, wanted)) !== wanted);
  return isUnknown ? { holds: false, runIds: [] } : attempt.value;
}
