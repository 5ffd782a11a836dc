import type { Culprit } from '@/lib/contracts/runner-protocol';
import { observeUndone } from '@/runner/engine/undo/observe-undone';
import { findUndoUnits } from '@/runner/engine/undo/units';
import type { Workspace } from '@/runner/workspace/types';
import { shortSha } from './history';
import type { KnownBug } from './prober';

/**
 * A commit that fails the check with another value may have had a bug of its own, since mended. It has no part in today's
 * if nothing of its change is left, or if today's code fails just the same without it.
 */
export async function stillMatters(workspace: Workspace, bug: KnownBug, suspect: Culprit): Promise<boolean> {
  const units = await findUndoUnits(workspace.repository, suspect, workspace.base);
  const label = `Reproducer with ${shortSha(suspect.commit.sha)} undone`;
  const attempt = await observeUndone(workspace, bug, units, { label });
  if (!attempt) return false;
  return !attempt.ok || attempt.value.failure?.similarity !== 'same';
}
