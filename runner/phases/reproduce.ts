import type { BugIdentity } from '@/lib/contracts/evidence';
import type { JobOf, JobResult } from '@/lib/contracts/runner-protocol';
import { textOfReport } from '@/lib/domain/issues/report-text';
import type { ReproducerDraft } from '@/runner/reproducers/reproducer-draft';
import { structureOf } from '@/runner/reproducers/structure';
import type { Investigator } from '../investigators/investigator';
import type { JobContext } from '../workspace/job-context';
import { measureBug } from '../engine/bug/measure-bug';
import { onBase, runReproducer, type Observation, type Reproducer } from '../engine/bug/run-reproducer';
import { vetReproducer } from '../engine/bug/vet-reproducer';
import { runEditor } from '../engine/editor/run-editor';
import { writeEdited } from '../engine/editor/write-edited';
import { optional } from '../job/optional-step';
import { regressionTestFor } from '../engine/reproduce/supplied-test';

/** The runs as they are; or, if they turn out to say nothing about the project, runs that are recorded as broken. */
async function vetted({ workspace, recorder }: JobContext, reproducer: Reproducer, seen: Observation[]) {
  const telling = (seen.find(({ reading }) => reading === 'present') ?? seen[0])?.runs[0];
  const objection = telling && !seen.at(-1)?.problem && (await vetReproducer(workspace, reproducer, telling));
  if (!objection) return seen;

  const { problem, run } = objection;
  const judge = () => ({ reading: 'broken', reason: problem }) as const;
  const { runs } = await onBase(workspace, (checkout) =>
    runReproducer(workspace, checkout, reproducer, { label: 'Reproducer', judge }),
  );
  if (run) recorder.record({ type: 'run', run });
  return [{ reading: 'broken', problem, runs: run ? [...runs, run] : runs } satisfies Observation];
}

/** If the reproducer fails one of the project's tests, that is the regression test already. */
async function failsOwnTest({ workspace: { repository, base } }: JobContext, { tests }: BugIdentity) {
  const files = tests.length > 0 ? await repository.listFiles(base) : [];
  return tests.some(({ file }) => file !== null && files.includes(file));
}

async function draftFor(
  context: JobContext,
  job: JobOf<'reproduce'>,
  investigator: Investigator,
): Promise<ReproducerDraft> {
  if (job.script) return { script: job.script, regressionTest: null };
  return job.example ? writeEdited(context, job, job.example) : investigator.writeReproducer(context, job);
}

/** So that whoever opens the issue finds the report's values waiting. A script's author has no use for them. */
async function editorFor(context: JobContext, job: JobOf<'reproduce'>, question?: string | null) {
  if (!job.opensEditor || job.script) return undefined;
  const check = 'Ran the report’s code for the editor';
  return (await optional(context, check, () => runEditor(context, job, question ?? undefined))) ?? undefined;
}

/** Runs a person's reproducer, or else the investigator's. The verdict is the app's to derive from the runs. */
export async function reproduce(
  context: JobContext,
  job: JobOf<'reproduce'>,
  investigator: Investigator,
): Promise<JobResult> {
  const draft = await draftFor(context, job, investigator);
  if (!('script' in draft))
    return { type: 'no_reproducer', runIds: [], ...draft, editor: await editorFor(context, job, draft.question) };

  const { report } = job.issue;
  const structured = { script: draft.script, structure: structureOf(draft) };
  const { identity, ...measured } = await measureBug(context, report, draft.script);
  const seen = await vetted(context, { script: draft.script, reportText: textOfReport(report) }, measured.seen);
  const problem = seen.at(-1)?.problem ?? null;
  const showsBug = !problem && seen.some(({ reading }) => reading === 'present');
  const needsTest = job.script && showsBug && !(await failsOwnTest(context, identity));
  return {
    type: 'reproducer_ran',
    ...structured,
    author: job.script || job.example ? 'person' : draft.byAgent ? 'agent' : 'builtin',
    commit: context.workspace.base,
    runIds: seen.flatMap(({ runs }) => runs.map(({ id }) => id)),
    problem,
    identity,
    regressionTest: needsTest ? await regressionTestFor(context, job, structured) : draft.regressionTest,
    editor: showsBug ? undefined : await editorFor(context, job),
  };
}
