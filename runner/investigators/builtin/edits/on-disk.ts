import type { Checkout, Workspace } from '@/runner/workspace/types';
import { editedFiles, type Edit, type Sources } from './edit';

/** Brings a checkout to the state of some edits and builds it. False if it does not build in time. */
export type WriteEdits = (checkout: Checkout, edits: readonly Edit[], deadline: number) => Promise<boolean>;

/** Edits stay in a checkout until the next ones replace them, which saves a build between any two. */
export function editWriter(workspace: Workspace, sources: Sources): WriteEdits {
  const states = new WeakMap<Checkout, { files: Record<string, string>; built: boolean }>();
  return async (checkout, edits, deadline) => {
    const before = states.get(checkout) ?? { files: {}, built: true };
    const files = await editedFiles(sources, edits);
    const stale = Object.keys({ ...before.files, ...files }).filter((file) => before.files[file] !== files[file]);
    if (stale.length === 0) return before.built;

    for (const file of stale) await checkout.writeFile(file, files[file] ?? (await sources(file)));
    const { build, timeouts } = workspace.config;
    const timeoutSeconds = Math.max(0.1, Math.min(timeouts.build, (deadline - Date.now()) / 1000));
    const built =
      !build ||
      (await checkout.run({ label: 'Build', command: build, timeoutSeconds, quiet: true })).run.exitCode === 0;
    states.set(checkout, { files, built });
    return built;
  };
}
