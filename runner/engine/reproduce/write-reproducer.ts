import type { Report } from '@/lib/contracts/report';
import type { JobOf } from '@/lib/contracts/runner-protocol';
import { textOfReport } from '@/lib/domain/issues/report-text';
import { REPRODUCER_KINDS } from '@/runner/reproducers';
import type { WriteRequest } from '@/runner/reproducers/kind';
import type { ReproducerDraft } from '@/runner/reproducers/reproducer-draft';
import { structureFor } from '@/runner/reproducers/structure';
import type { JobContext } from '@/runner/workspace/job-context';
import { runReproducer } from '../bug/run-reproducer';
import { runTests } from '../suite/run-tests';
import { questionFor } from './plan/questions';
import { firstFailingTest } from './regression-test';
import { progressOf, Search, type Attempt } from './search';

function nothingToRun(): ReproducerDraft {
  const sought = new Intl.ListFormat('en-GB').format(REPRODUCER_KINDS.flatMap(({ looksFor }) => looksFor));
  return {
    tried: `Looked in the report for ${sought}, and found nothing that can be run in this project.`,
    question: null,
  };
}

function writeRequest({ workspace, recorder }: JobContext, report: Report): WriteRequest {
  const reportText = textOfReport(report);
  const withRuns: WriteRequest['withRuns'] = (work) =>
    workspace.withCheckout({ commit: workspace.base, quiet: true }, (checkout) =>
      work({
        async suite() {
          const { run, tests } = await runTests(workspace, checkout, { label: "The project's tests", quiet: true });
          return { output: run.output, tests };
        },
        reading: async (script, label) =>
          (await runReproducer(workspace, checkout, { script, reportText }, { label, quiet: true })).reading,
      }),
    );
  return { workspace, recorder, report, withRuns };
}

export async function draftOf(
  context: JobContext,
  search: Search,
  { kind, example, planned }: Attempt,
): Promise<ReproducerDraft> {
  if (!('draft' in planned)) return questionFor(planned);
  const plan = search.planOf(planned);
  // A test would have to know the new wording.
  const hasTest = planned.kind === 'fails' && !(plan.failure !== 'hang' && plan.failure?.wording);
  const regressionTest = hasTest ? await firstFailingTest(context, await example.tests(plan)) : null;
  const rendered = example.render(plan);
  return { script: rendered.script, structure: structureFor(kind, rendered), regressionTest };
}

/**
 * Writes a reproducer from the report's own text, or says what is missing for one. If the example already gives what
 * the reporter wants, the script is still offered: it passes, and so records that the bug is not there.
 */
export async function writeReproducer(context: JobContext, job: JobOf<'reproduce'>): Promise<ReproducerDraft> {
  const { report } = job.issue;
  const claiming = REPRODUCER_KINDS.find((kind) => kind.claims?.(report));
  const search = new Search(context, report);
  let best: Attempt | null = null;
  for (const kind of claiming ? [claiming] : REPRODUCER_KINDS) {
    const attempt = await search.among(kind);
    if (attempt?.planned.kind === 'fails') return draftOf(context, search, attempt);
    if (attempt && (!best || progressOf(attempt.planned) > progressOf(best.planned))) best = attempt;

    const written = await kind.write?.(writeRequest(context, report));
    if (written && 'tried' in written) return { ...written, question: null };
    // A script that passes says less than an example which ran to its end.
    if (written && (written.fails || !best || best.planned.kind === 'stops'))
      return { script: written.script, structure: structureFor(kind, written), regressionTest: null };
  }
  return best ? draftOf(context, search, best) : nothingToRun();
}
