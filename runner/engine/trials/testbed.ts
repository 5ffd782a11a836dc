import { compareFailures } from '@/runner/engine/bug/identity/failure-text';
import type { Observation } from '@/runner/engine/bug/run-reproducer';
import { memoize } from '@/runner/job/memoize';
import { filesOf, type Edit, type Sources } from '@/runner/syntax/edit';
import type { Checkout, Workspace } from '@/runner/workspace/types';
import { calibrate, type Calibration } from './calibrate';
import { withCheckoutPool, type CheckoutPool } from './checkout-pool';
import { editsInMemory, editsOfStandIns, type Memory } from './in-memory';
import { editWriter, type EditWriter } from './on-disk';
import { limitProcessor, limitsAfter, withProcessorTime, type Limits } from './processor-time';
import type { Host } from './run-host';
import { standInsIn } from './stand-ins';
import { priceOf } from './work';

/** Checkouts of one kind, built or run from source, and what the unedited code does in them. */
export interface Testbed {
  pool: CheckoutPool;
  writer: EditWriter;
  control: Observation;
  calibration: Calibration;
  memory: Memory;
  limits: Limits;
  runPrice: number;
}

export interface TestbedMeans {
  workspace: Workspace;
  commit: string;
  sources: Sources;
  host: Host | null;
  deadline: number;
  /** A real run of the reproducer. */
  run(checkout: Checkout, seconds: number): Promise<Observation>;
}

export function openTestbed(means: TestbedMeans, pool: CheckoutPool, fromSource = false): Promise<Testbed> {
  const { workspace, sources, host, deadline, run } = means;
  return pool.use(async (checkout) => {
    const standIns = fromSource ? await standInsIn(workspace, checkout) : undefined;
    const { value: control, processorMs } = await withProcessorTime(checkout, (timed) => run(timed, Infinity));
    const limits = limitsAfter(processorMs, Math.max(...control.runs.map(({ durationMs }) => durationMs)));
    const calibration = await calibrate(host, checkout, control, limits, deadline);
    const memory = standIns
      ? editsOfStandIns(host, calibration, standIns)
      : await editsInMemory(host, checkout, calibration, deadline);
    const writer = editWriter(workspace, sources, standIns);
    return { pool, writer, control, calibration, memory, limits, runPrice: priceOf('command', processorMs) };
  });
}

const outputOf = ({ runs }: Observation) => runs.at(-1)?.output ?? '';

const endAlike = (a: Observation, b: Observation) =>
  a.reading === b.reading && (a.reading === 'absent' || compareFailures(outputOf(a), outputOf(b)) === 'same');

export interface SourceTestbed extends Testbed {
  /** Whether edits on disk take effect here, where nothing is built. */
  notices(edits: readonly Edit[]): Promise<boolean>;
}

/** No language takes this for a program. */
const NONSENSE = ')]} "\n';

/** Lends checkouts that run from source, or null unless the unedited code ends there just as it does when built. */
export async function withSourceTestbed<T>(
  means: TestbedMeans,
  built: Testbed,
  work: (source: SourceTestbed | null) => Promise<T>,
): Promise<T> {
  const { workspace, commit, sources, run } = means;
  const request = { commit, count: built.pool.count, shortcuts: { fromSource: true } };
  const attempt = await withCheckoutPool(workspace, request, async (pool) => {
    const source = await openTestbed(means, pool, true);
    if (!endAlike(built.control, source.control)) return null;
    // The run may use a built file that is committed, and then no edit of its source would show.
    const isRead = memoize(
      (file: string) =>
        pool.use(async (checkout) => {
          await source.writer.write(checkout, [{ file, start: 0, end: (await sources(file)).length, text: NONSENSE }]);
          const { processorSeconds, timeoutSeconds } = source.limits;
          return !endAlike(source.control, await run(limitProcessor(checkout, processorSeconds), timeoutSeconds));
        }),
      String,
    );
    const notices = async (edits: readonly Edit[]) => {
      for (const file of filesOf(edits)) if (!(await isRead(file))) return false;
      return edits.length > 0;
    };
    return { value: await work({ ...source, notices }) };
  });
  return attempt.ok && attempt.value ? attempt.value.value : work(null);
}
