import { randomUUID } from 'node:crypto';
import type { JobContext } from '@/runner/workspace/job-context';
import { nothingPasses, succeeded, withStatus } from '../suite/compare';
import type { SuiteRun } from '../suite/run-suite';

/**
 * The tests without the patch, from an earlier proof on this commit if there was one. Only a run in which nothing failed is
 * kept: it excuses no failure, and one with the patch has both sides run anew before it counts.
 */
export async function reusedBaseline<Tests extends SuiteRun>(
  { workspace, recorder }: Pick<JobContext, 'workspace'> & Partial<Pick<JobContext, 'recorder'>>,
  command: string,
  run: () => Promise<Tests>,
): Promise<Tests> {
  const name = `baseline ${command}`;
  const kept = await workspace.kept.read<Tests>(name);
  if (kept) {
    const again = { ...kept.run, id: randomUUID(), label: `${kept.run.label}, from an earlier proof` };
    recorder?.record({ type: 'run', run: again });
    return { ...kept, run: again };
  }
  const ran = await run();
  const isGreen = succeeded(ran) && !ran.stopped && !nothingPasses(ran) && withStatus(ran, 'failed').length === 0;
  if (isGreen && ran.tests.length > 0) await workspace.kept.write(name, ran);
  return ran;
}
