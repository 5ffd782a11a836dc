import type { BugIdentity } from '@/lib/contracts/evidence';
import type { Report } from '@/lib/contracts/report';
import { STATISTICS } from '@/lib/domain/defaults';
import { isReportedAsRare, textOfReport } from '@/lib/domain/report-text';
import { orBlocked } from '../job/blocked';
import type { JobContext } from '../job/context';
import { showProgress } from '../job/recorder';
import { runReproducer, type Observation } from './run-reproducer';

/** Three runs agree by luck one time in four for a bug that shows every other time, so more are made while they are cheap. */
const CHEAP_MS = 1500;

function wantsAnotherRun(seen: Observation[], leastRuns: number, reportedAsRare: boolean): boolean {
  const readings = new Set(seen.map(({ reading }) => reading));
  if (readings.has('broken') || seen.length >= STATISTICS.intermittentRuns) return false;
  if (seen.length < leastRuns || readings.size > 1 || reportedAsRare) return true;
  return seen.flatMap(({ runs }) => runs).reduce((sum, { durationMs }) => sum + durationMs, 0) < CHEAP_MS;
}

export async function measureBug(
  { workspace, recorder }: JobContext,
  report: Report,
  script: string,
): Promise<{ seen: Observation[]; identity: BugIdentity }> {
  const reproducer = { script, reportText: textOfReport(report) };
  showProgress(recorder, 'Preparing a clean checkout');
  const attempt = await workspace.withCheckout({ commit: workspace.base }, async (checkout) => {
    const seen: Observation[] = [];
    while (wantsAnotherRun(seen, workspace.method.reproducerRuns, isReportedAsRare(report))) {
      const label = `Reproducer, run ${seen.length + 1}`;
      recorder.record({ type: 'progress', text: label });
      seen.push(await runReproducer(workspace, checkout, reproducer, { label }));
    }
    return seen;
  });
  return { seen: orBlocked(attempt), identity: { tests: [], checks: [] } };
}
