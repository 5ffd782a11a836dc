import type { JobOf } from '@/lib/contracts/runner-protocol';
import { testInReport } from '@/lib/domain/ci/ci-report';
import type { JobContext } from '@/runner/workspace/job-context';
import type { ReproducerDraft } from '@/runner/reproducers/reproducer-draft';
import { reproduceCiTest } from '@/runner/reproducers/test/ci-test';
import { reproduceByTest } from '@/runner/reproducers/test/failing-test';
import type { Languages } from '@/runner/ecosystems/kit/reproduce/capability';
import { questionFor } from './plan/questions';
import { firstFailingTest } from './regression-test';
import { progressOf, Search, type Attempt } from './search';
import { shellReproduce } from '@/runner/reproducers/shell';

const NOTHING_TO_RUN =
  'Looked in the report for a code snippet, a REPL or doctest transcript, a call in the text, a shell session and the name of a failing test, and found nothing that can be run in this project.';

async function draftOf(context: JobContext, search: Search, { example, planned }: Attempt): Promise<ReproducerDraft> {
  if (!('draft' in planned)) return questionFor(planned);
  const plan = search.planOf(planned);
  const regressionTest = planned.kind === 'fails' ? await firstFailingTest(context, await example.tests(plan)) : null;
  return { script: example.script(plan), regressionTest };
}

/**
 * Writes a reproducer from the report's own text, or says what is missing for one. If the example already gives what
 * the reporter wants, the script is still offered: it passes, and so records that the bug is not there.
 */
export async function writeReproducer(
  context: JobContext,
  job: JobOf<'reproduce'>,
  languages: Languages,
): Promise<ReproducerDraft> {
  const { report } = job.issue;
  const fromCi = testInReport(report);
  if (fromCi) return reproduceCiTest(context, report, fromCi);

  const search = new Search(context, report);
  const byCode = await search.among(languages);
  if (byCode?.planned.kind === 'fails') return draftOf(context, search, byCode);

  const byTest = await reproduceByTest(context, report.title, search.text);
  if (byTest && (byTest.fails || !byCode || byCode.planned.kind === 'stops'))
    return { script: byTest.script, regressionTest: null };

  const byShell = await search.among([{ reproduce: shellReproduce }]);
  if (byShell?.planned.kind === 'fails') return draftOf(context, search, byShell);
  const [best] = [byCode, byShell]
    .filter((attempt) => attempt !== null)
    .sort((a, b) => progressOf(b.planned) - progressOf(a.planned));
  return best ? draftOf(context, search, best) : { tried: NOTHING_TO_RUN, question: null };
}
