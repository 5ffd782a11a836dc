import type { Frequency } from '@/lib/domain/investigation/reproduction';
import type { Identified } from '@/runner/engine/bug/identity/judge-run';
import { observeBug, type ObserveOptions } from '@/runner/engine/bug/observe-bug';
import type { CheckoutRequest, Workspace } from '@/runner/workspace/types';
import { undoPatch } from './apply';
import type { UndoUnit } from './units';

/** What the reproducer shows on today's code with these units undone. Null if undoing them changes nothing. */
export async function observeUndone(
  workspace: Workspace,
  bug: Identified & Frequency,
  units: readonly UndoUnit[],
  { shortcuts, onStep, ...options }: ObserveOptions & Pick<CheckoutRequest, 'shortcuts' | 'onStep'>,
) {
  const { repository, base } = workspace;
  const patch = await undoPatch(repository, base, units);
  if (!patch) return null;
  return workspace.withCheckout({ commit: base, patch, quiet: true, shortcuts, onStep }, (checkout) =>
    observeBug(workspace, checkout, bug, options),
  );
}
