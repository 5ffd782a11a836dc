import type { Checkout, Workspace } from '@/runner/workspace/types';
import { editedFiles, type Edit, type Sources } from '@/runner/syntax/edit';
import { withProcessorTime } from './processor-time';
import { priceOf } from './work';

/** Brings a checkout to the state of some edits and builds it. False if it does not build in time. */
export type WriteEdits = (checkout: Checkout, edits: readonly Edit[], deadline: number) => Promise<boolean>;

async function build({ config }: Workspace, checkout: Checkout, deadline: number): Promise<boolean> {
  if (!config.build) return true;
  const timeoutSeconds = Math.max(0.1, Math.min(config.timeouts.build, (deadline - Date.now()) / 1000));
  const { run } = await checkout.run({ label: 'Build', command: config.build, timeoutSeconds, quiet: true });
  return run.exitCode === 0;
}

/** The work of building a checkout again, found by doing so. */
export async function priceOfBuild(workspace: Workspace, checkout: Checkout, deadline: number): Promise<number> {
  if (!workspace.config.build) return 0;
  const { processorMs } = await withProcessorTime(checkout, (timed) => build(workspace, timed, deadline));
  return priceOf('command', processorMs);
}

/** Edits stay in a checkout until the next ones replace them, which saves a build between any two. */
export function editWriter(workspace: Workspace, sources: Sources): WriteEdits {
  const states = new WeakMap<Checkout, { files: Record<string, string>; built: boolean }>();
  return async (checkout, edits, deadline) => {
    const before = states.get(checkout) ?? { files: {}, built: true };
    const files = await editedFiles(sources, edits);
    const stale = Object.keys({ ...before.files, ...files }).filter((file) => before.files[file] !== files[file]);
    if (stale.length === 0) return before.built;

    for (const file of stale) await checkout.writeFile(file, files[file] ?? (await sources(file)));
    const built = await build(workspace, checkout, deadline);
    states.set(checkout, { files, built });
    return built;
  };
}
