import type { BugIdentity } from '@/lib/contracts/evidence';
import { frequencyOf, reproductionVerdict, type Frequency } from '@/lib/domain/investigation/reproduction';
import type { ReproductionVerdict } from '@/lib/domain/vocabulary';
import { orBlocked } from '../job/blocked';
import { measureIn } from '../engine/bug/measure-bug';
import type { Reproducer } from '../engine/bug/run-reproducer';
import type { Session } from './session';

/** The verdict of all the runs, and the run that says most, with its two streams apart. */
export interface Observed extends Frequency {
  verdict: ReproductionVerdict;
  problem: string | null;
  exitCode: number | null;
  stdout: string;
  stderr: string;
  identity?: BugIdentity;
}

/** Runs a reproducer in a clean checkout, as often as a verdict takes. */
export function observe(session: Session, reproducer: Reproducer): Promise<Observed> {
  const printed: Pick<Observed, 'stdout' | 'stderr'>[] = [];
  function nextRun() {
    const streams = { stdout: '', stderr: '' };
    printed.push(streams);
    return (stream: keyof typeof streams, text: string) => void (streams[stream] += text);
  }
  return session.withWorkspace(async (workspace) => {
    const context = { workspace, recorder: { record() {} }, nextRun };
    const attempt = await workspace.withCheckout({ commit: workspace.base }, (checkout) =>
      measureIn(context, checkout, { ...reproducer, reportedAsRare: false }),
    );
    const { seen, identity } = orBlocked(attempt);
    const readings = seen.map(({ reading }) => reading);
    const telling = Math.max(
      0,
      readings.findLastIndex((reading) => reading !== 'absent'),
    );
    return {
      ...frequencyOf(readings),
      ...(printed.at(telling - seen.length) ?? { stdout: '', stderr: '' }),
      verdict: reproductionVerdict(readings),
      problem: seen[telling]?.problem ?? null,
      exitCode: seen[telling]?.runs[0]?.exitCode ?? null,
      identity,
    };
  });
}
