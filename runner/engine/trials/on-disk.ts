import type { Checkout, Workspace } from '@/runner/workspace/types';
import { editedFiles, type Edit, type Sources } from '@/runner/syntax/edit';
import { withProcessorTime } from './processor-time';
import { priceOf } from './work';

export interface EditWriter {
  /** Brings a checkout's files to the state of some edits. */
  write(checkout: Checkout, edits: readonly Edit[]): Promise<void>;
  /** Builds what was written, unless that has been done. False if it does not build in time. */
  build(checkout: Checkout, deadline: number): Promise<boolean>;
}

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
export function editWriter(workspace: Workspace, sources: Sources): EditWriter {
  const written = new WeakMap<Checkout, Record<string, string>>();
  const built = new WeakMap<Checkout, boolean | null>();
  return {
    async write(checkout, edits) {
      const [before, files] = [written.get(checkout) ?? {}, await editedFiles(sources, edits)];
      for (const file of Object.keys({ ...before, ...files }).filter((path) => before[path] !== files[path])) {
        await checkout.writeFile(file, files[file] ?? (await sources(file)));
        built.set(checkout, null);
      }
      written.set(checkout, files);
    },
    async build(checkout, deadline) {
      if (built.get(checkout) === null) built.set(checkout, await build(workspace, checkout, deadline));
      return built.get(checkout) ?? true;
    },
  };
}
