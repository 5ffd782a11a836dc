import type { Culprit } from '@/lib/contracts/runner-protocol';
import { observeBug } from '@/runner/engine/bug/observe-bug';
import { undoPatch } from '@/runner/engine/undo/apply';
import { findUndoUnits } from '@/runner/engine/undo/units';
import type { Workspace } from '@/runner/workspace/types';
import { shortSha } from './history';
import type { KnownBug } from './prober';

/**
 * A commit that fails the check with another value may have had a bug of its own, since mended. It has no part in today's
 * if nothing of its change is left, or if today's code fails just the same without it.
 */
export async function stillMatters(workspace: Workspace, bug: KnownBug, suspect: Culprit): Promise<boolean> {
  const { repository, base } = workspace;
  const patch = await undoPatch(repository, base, await findUndoUnits(repository, suspect, base));
  if (!patch) return false;
  const attempt = await workspace.withCheckout({ commit: base, patch, quiet: true }, (checkout) =>
    observeBug(workspace, checkout, bug, { label: `Reproducer with ${shortSha(suspect.commit.sha)} undone` }),
  );
  return !attempt.ok || attempt.value.failure?.similarity !== 'same';
}
