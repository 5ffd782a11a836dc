import type { JobOf, JobResult } from '@/lib/contracts/runner-protocol';
import type { Investigator, ReproducerDraft } from '../investigators/investigator';
import type { JobContext } from '../job/context';
import { measureBug } from '../reproducer/measure-bug';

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

  const { seen, identity } = await measureBug(context, job.issue.report, draft.script);
  const problem = seen.at(-1)?.problem ?? null;
  const needsTest = job.script && !problem && seen.some(({ reading }) => reading === 'present');
  return {
    type: 'reproducer_ran',
    script: draft.script,
    author: job.script ? 'person' : draft.byAgent ? 'agent' : 'builtin',
    commit: context.workspace.base,
    runIds: seen.flatMap(({ runs }) => runs.map(({ id }) => id)),
    problem,
    identity,
    regressionTest: needsTest
      ? await investigator.writeRegressionTest(context, job, draft.script)
      : draft.regressionTest,
  };
}
