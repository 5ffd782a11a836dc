import type { Checkout, Workspace } from '@/runner/workspace/types';
import { editedFiles, type Edit, type Sources } from '@/runner/syntax/edit';
import type { StandIns } from './stand-ins';
import { withProcessorTime } from './processor-time';
import { priceOf } from './work';

export interface EditWriter {
  /** Brings a checkout's files to the state of some edits. */
  write(checkout: Checkout, edits: readonly Edit[]): Promise<void>;
  /** Builds what was written, unless that has been done. False if it does not build in time. */
  build(checkout: Checkout, deadline: number): Promise<boolean>;
  /** The work of a build, found by building these edits. Their trial then needs none. */
  priceOfBuild(checkout: Checkout, edits: readonly Edit[], deadline: number): Promise<number>;
}

async function build({ config }: Workspace, checkout: Checkout, deadline: number): Promise<boolean> {
  if (!config.build) return true;
  const timeoutSeconds = Math.max(0.1, Math.min(config.timeouts.build, (deadline - Date.now()) / 1000));
  const { run } = await checkout.run({ label: 'Build', command: config.build, timeoutSeconds, quiet: true });
  return run.exitCode === 0;
}

/**
 * Edits stay in a checkout until the next ones replace them, which saves a build between any two. With `standIns`, those
 * are written beside the edits, and nothing is built.
 */
export function editWriter(workspace: Workspace, sources: Sources, standIns?: StandIns): EditWriter {
  const written = new WeakMap<Checkout, Record<string, string>>();
  const built = new WeakMap<Checkout, boolean | null>();
  const write: EditWriter['write'] = async (checkout, edits) => {
    const [before, files] = [written.get(checkout) ?? {}, await editedFiles(sources, edits)];
    for (const file of Object.keys({ ...before, ...files }).filter((path) => before[path] !== files[path])) {
      const text = files[file] ?? (await sources(file));
      await checkout.writeFile(file, text);
      if (!standIns) built.set(checkout, null);
      for (const { path, compile, unedited } of standIns?.get(file) ?? [])
        await checkout.writeFile(path, file in files ? compile(text) : unedited);
    }
    written.set(checkout, files);
  };
  return {
    write,
    async build(checkout, deadline) {
      if (built.get(checkout) === null) built.set(checkout, await build(workspace, checkout, deadline));
      return built.get(checkout) ?? true;
    },
    async priceOfBuild(checkout, edits, deadline) {
      if (!workspace.config.build || standIns) return 0;
      await write(checkout, edits);
      const { value, processorMs } = await withProcessorTime(checkout, (timed) => build(workspace, timed, deadline));
      built.set(checkout, value);
      // A build that fails may have ended early.
      return value || edits.length === 0 ? priceOf('command', processorMs) : this.priceOfBuild(checkout, [], deadline);
    },
  };
}
