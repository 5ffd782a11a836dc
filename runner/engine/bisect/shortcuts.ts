/** Installing and building are most of what an old commit costs. Runs on today's code show how much of that a search can leave out. */
import { isTestPath } from '@/lib/domain/patch';
import type { Executed } from './suspicion';
import { headlineOf } from '@/runner/engine/bug/identity/failure-text';
import { observeBug } from '@/runner/engine/bug/observe-bug';
import type { PreparationStep, Shortcuts, Workspace } from '@/runner/workspace/types';
import type { Frequency } from '@/lib/domain/investigation/reproduction';
import type { Identified } from '@/runner/engine/bug/identity/judge-run';

export type Shortcut = keyof Shortcuts;

const WORDS: Record<Shortcut, string> = {
  dependencies: 'without its own dependencies',
  fromSource: 'without its build',
};

export const shortcutsAmong = (steps: readonly PreparationStep[]) =>
  steps.filter((step): step is Shortcut => step in WORDS);

/** How a commit was run, to follow "it ran". */
export const describeShortcuts = (taken: readonly Shortcut[]) =>
  taken.length > 1 ? 'without its own dependencies and build' : taken.map((one) => WORDS[one]).join('');

const SOMETHING_IS_MISSING =
  /(?:cannot|can't|could not|couldn't|unable to|failed to) (?:find|resolve|load|open|locate)|not found|no (?:such|module|required|matching)|unresolved|missing|does not exist|offline|lookup disabled/i;

export const namesMissingFile = (output: string) => SOMETHING_IS_MISSING.test(output);

/** Whether a failure may be no more than the lack of an installed or a built file. A silent one may be anything. */
export const mayLackFiles = (output: string) => headlineOf(output) === '' || namesMissingFile(output);

/** Whether today's code shows the very same failure with these shortcuts. One quiet run, or none if they change nothing. */
async function showsBugWith(workspace: Workspace, bug: Identified & Frequency, shortcuts: Shortcuts): Promise<boolean> {
  const steps: PreparationStep[] = [];
  const request = {
    commit: workspace.base,
    quiet: true,
    shortcuts,
    onStep: (step: PreparationStep) => steps.push(step),
  };
  const attempt = await workspace.withCheckout(request, async (checkout) => {
    if (shortcutsAmong(steps).length === 0) return true;
    const options = { label: 'Reproducer with shortcuts', quiet: true, ownFailure: true };
    const { reading, failure } = await observeBug(workspace, checkout, bug, options);
    return reading === 'present' && failure?.similarity === 'same';
  });
  return attempt.ok && attempt.value;
}

/** The most shortcuts under which the bug still shows. */
export async function findShortcuts(workspace: Workspace, bug: Identified & Frequency): Promise<Shortcuts> {
  const { setup, build } = workspace.config;
  const all: Shortcuts = { dependencies: 'nearest', fromSource: true };
  if (!setup && !build) return all;
  const candidates: Shortcuts[] = build ? [all, { dependencies: 'nearest' }] : [all];
  for (const shortcuts of candidates) if (await showsBugWith(workspace, bug, shortcuts)) return shortcuts;
  return {};
}

/**
 * Whether the project's code is seen to run, and fails just the same with nothing installed and nothing built. It is not
 * tried where that would take longer than the installs that it saves.
 */
export async function liesInSource(
  workspace: Workspace,
  bug: Identified & Frequency & { output: string },
  executed: () => Promise<Executed>,
): Promise<boolean> {
  if (workspace.hasWarmUp) return false;
  const runsCode = [...(await executed()).keys()].some((file) => !isTestPath(file));
  return (
    runsCode && !mayLackFiles(bug.output) && showsBugWith(workspace, bug, { dependencies: 'none', fromSource: true })
  );
}
