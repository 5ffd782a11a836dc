import type { JobOf, JobResult } from '@/lib/contracts/runner-protocol';
import { STATISTICS } from '@/lib/domain/defaults';
import { isReportedAsRare, textOfReport } from '@/lib/domain/report-text';
import type { Investigator, ReproducerDraft } from '../investigators/investigator';
import { orBlocked } from '../job/blocked';
import type { JobContext } from '../job/context';
import { showProgress } from '../job/recorder';
import { runReproducer, type Observation } from '../reproducer/run-reproducer';

/** Three runs agree by luck one time in four for a bug that shows every other time, so more are made while they are cheap. */
const CHEAP_MS = 1500;

function wantsAnotherRun(seen: Observation[], leastRuns: number, reportedAsRare: boolean): boolean {
  const readings = new Set(seen.map(({ reading }) => reading));
  if (readings.has('broken') || seen.length >= STATISTICS.intermittentRuns) return false;
  if (seen.length < leastRuns || readings.size > 1 || reportedAsRare) return true;
  return seen.flatMap(({ runs }) => runs).reduce((sum, { durationMs }) => sum + durationMs, 0) < CHEAP_MS;
}

async function runRepeatedly({ workspace, recorder }: JobContext, job: JobOf<'reproduce'>, script: string) {
  const { report } = job.issue;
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
  return orBlocked(attempt);
}

/** Runs a person's reproducer, or else the investigator's. The verdict is the app's to derive from the runs. */
export async function reproduce(
  context: JobContext,
  job: JobOf<'reproduce'>,
  investigator: Investigator,
): Promise<JobResult> {
  const draft: ReproducerDraft = job.script
    ? { script: job.script, regressionTest: null }
    : await investigator.writeReproducer(context, job);
  if (!('script' in draft)) return { type: 'no_reproducer', ...draft };

  const seen = await runRepeatedly(context, job, draft.script);
  const problem = seen.at(-1)?.problem ?? null;
  const needsTest = job.script && !problem && seen.some(({ reading }) => reading === 'present');
  return {
    type: 'reproducer_ran',
    script: draft.script,
    author: job.script ? 'person' : draft.byAgent ? 'agent' : 'builtin',
    commit: context.workspace.base,
    runIds: seen.flatMap(({ runs }) => runs.map(({ id }) => id)),
    problem,
    regressionTest: needsTest
      ? await investigator.writeRegressionTest(context, job, draft.script)
      : draft.regressionTest,
  };
}
