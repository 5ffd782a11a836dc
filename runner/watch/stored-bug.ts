/** Running a stored reproducer on code that has moved on since it was written. */
import type { Run } from '@/lib/contracts/evidence';
import { readExecution, type ReproducerReading } from '@/lib/domain/read-execution';
import { passesNeeded } from '@/lib/domain/reproduction';
import type { Reading } from '@/lib/domain/vocabulary';
import { compareFailures, headlineOf, vacuousPass } from '../investigators/builtin/bisect/failure';
import type { KnownBug } from '../investigators/builtin/bisect/prober';
import type { JobContext } from '../job/context';
import { showProgress } from '../job/recorder';
import { observeBug, runReproducer } from '../reproducer/run-reproducer';
import type { Checkout, CheckoutRequest, Workspace } from '../workspace/types';

export type State = Exclude<Reading, 'broken'>;

/** A suite that fails for another reason is no regression, and one that passes by running nothing is no fix. */
function readAgainst({ output, reportText }: KnownBug, run: Run): ReproducerReading {
  const read = readExecution(run, reportText);
  if (read.reading === 'present' && compareFailures(output, run.output) === 'unrelated') {
    return {
      reading: 'broken',
      reason: `It fails for another reason: ${headlineOf(run.output) || 'it prints nothing'}`,
    };
  }
  const sign = read.reading === 'absent' && vacuousPass(output, run.output);
  return sign ? { reading: 'broken', reason: `It passes without checking anything: ${sign}` } : read;
}

/** A first look, which leaves no record. */
export async function glance(workspace: Workspace, checkout: Checkout, bug: KnownBug): Promise<Reading> {
  const judge = (run: Run) => readAgainst(bug, run);
  return (await observeBug(workspace, checkout, bug, { label: 'Reproducer', quiet: true, judge })).reading;
}

/** Whether the readings so far show `wanted`; null while it takes more. One sighting of an intermittent bug is enough. */
function settle(bug: KnownBug, wanted: State, readings: readonly Reading[], leastRuns: number): boolean | null {
  const enough = readings.length >= Math.max(leastRuns, passesNeeded(bug));
  if (wanted === 'absent' || bug.failures === bug.total) {
    return readings.some((reading) => reading !== wanted) ? false : enough || null;
  }
  if (readings.includes('broken')) return false;
  if (readings.includes('present')) return readings.length >= leastRuns || null;
  return enough ? false : null;
}

/** Recorded runs in a clean checkout: as many as it takes to show that the bug is as `wanted`, or until one denies it. */
export async function establish(
  { workspace, recorder }: JobContext,
  bug: KnownBug,
  { wanted, label, ...request }: CheckoutRequest & { wanted: State; label: string },
): Promise<{ holds: boolean; runIds: string[] }> {
  showProgress(recorder, label);
  const judge = (run: Run) => readAgainst(bug, run);
  const attempt = await workspace.withCheckout({ ...request, quiet: true }, async (checkout) => {
    const readings: Reading[] = [];
    const runIds: string[] = [];
    for (;;) {
      const { reading, runs } = await runReproducer(workspace, checkout, bug, { label, judge });
      readings.push(reading);
      runIds.push(...runs.map(({ id }) => id));
      const holds = settle(bug, wanted, readings, workspace.method.reproducerRuns);
      if (holds !== null) return { holds, runIds };
    }
  });
  return attempt.ok ? attempt.value : { holds: false, runIds: [] };
}
