import { STATISTICS } from '@/lib/domain/defaults';
import { frequencyOf, reproductionVerdict, type Frequency } from '@/lib/domain/reproduction';
import type { Reading, ReproductionVerdict } from '@/lib/domain/vocabulary';
import { orBlocked } from '../job/blocked';
import { runReproducer, type Reproducer } from '../reproducer/run-reproducer';
import type { Checkout, Workspace } from '../workspace/types';
import type { Session } from './session';

/** One run, with its two streams apart. */
interface Sample {
  reading: Reading;
  problem: string | null;
  exitCode: number | null;
  stdout: string;
  stderr: string;
}

/** The verdict of all the runs, and the run that says most. */
export type Observed = Omit<Sample, 'reading'> & Frequency & { verdict: ReproductionVerdict };

async function sample(workspace: Workspace, checkout: Checkout, reproducer: Reproducer, label: string) {
  const printed = { stdout: '', stderr: '' };
  const { reading, problem, runs } = await runReproducer(workspace, checkout, reproducer, {
    label,
    onOutput: (stream, text) => (printed[stream] += text),
  });
  return { reading, problem, exitCode: runs[0]?.exitCode ?? null, ...printed };
}

/** Runs a reproducer in a clean checkout, as often as a verdict takes. */
export function observe(session: Session, reproducer: Reproducer): Promise<Observed> {
  return session.withWorkspace(async (workspace) => {
    const attempt = await workspace.withCheckout({ commit: workspace.base }, async (checkout) => {
      let telling: Sample = await sample(workspace, checkout, reproducer, 'Reproducer, run 1');
      const readings = [telling.reading];
      const wanted = () => (new Set(readings).size > 1 ? STATISTICS.intermittentRuns : workspace.method.reproducerRuns);
      while (telling.reading !== 'broken' && readings.length < wanted()) {
        const next = await sample(workspace, checkout, reproducer, `Reproducer, run ${readings.length + 1}`);
        readings.push(next.reading);
        if (next.reading !== 'absent') telling = next;
      }
      const { reading: _, ...run } = telling;
      return { ...run, ...frequencyOf(readings), verdict: reproductionVerdict(readings) };
    });
    return orBlocked(attempt);
  });
}
