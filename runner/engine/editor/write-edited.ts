import { isDeepStrictEqual } from 'node:util';
import type { EditedExample } from '@/lib/contracts/editor';
import type { JobOf } from '@/lib/contracts/runner-protocol';
import { orBlocked } from '@/runner/job/blocked';
import { showProgress } from '@/runner/job/recorder';
import { createRedactor } from '@/runner/job/redaction/create-redactor';
import type { ReproducerDraft } from '@/runner/reproducers/reproducer-draft';
import { snippet } from '@/runner/reproducers/snippet';
import type { JobContext } from '@/runner/workspace/job-context';
import type { Checkout } from '@/runner/workspace/types';
import { ExampleRunner } from '../reproduce/example-runner';
import { dependsOnProject, passGate, type GateContext } from '../reproduce/gate';
import type { Planned } from '../reproduce/plan/make-plan';
import { Search, type Attempt } from '../reproduce/search';
import { draftOf } from '../reproduce/write-reproducer';
import { editorLanguages, languageNamed } from './languages';
import { observeCode, type CodeRequest } from './observe-code';
import { planExpectation } from './plan-expectation';
import { textOf } from './sightings';

type Refusal = { refusal: string };

const FOREIGN = 'The project has no part in that result: the code gives the same without it.';
const UNSTEADY =
  'Its check did not show the bug. The value may differ from run to run, or the error may be one of the code’s own.';

function contradiction(planned: Planned): string {
  const { release = 'a release', former = null } = planned.kind === 'contradicted' ? planned : {};
  const there = former ? `, where the value is \`${textOf(former).slice(0, 200).replaceAll('\n', ' ')}\`` : '';
  return `It also fails on ${release}, which the report calls good${there}. If you are sure, send the same again.`;
}

async function judge(gate: GateContext, planned: Extract<Planned, { kind: 'fails' }>): Promise<Planned | Refusal> {
  const { draft } = planned;
  const gated = await passGate(gate, planned);
  // The gate may settle for the error going away, which is less than the person has asked for.
  if (gated.kind === 'fails' && gated.draft.checks.length === draft.checks.length) return gated;
  if (!(await dependsOnProject(gate, draft))) return { refusal: FOREIGN };
  const reading = await gate.reading(gate.today, draft);
  // The verdict's own runs then tell a bug that is not there from one that shows only now and then.
  if (reading === 'absent') return { kind: 'passes', draft };
  const isContradicted = gated.kind === 'contradicted' || (gated.kind === 'fails' && reading === 'present');
  return { refusal: isContradicted ? contradiction(gated) : UNSTEADY };
}

/** The editor starts with the project's import. Left there unused, it would make any code seem to depend on the project. */
async function observeLeanest(context: JobContext, checkout: Checkout, request: CodeRequest) {
  const observed = await observeCode(context, checkout, request);
  const starter = request.reader.projectImport?.();
  const lines = request.code.split('\n');
  const code = lines.filter((line) => line !== starter).join('\n');
  if (!starter || code === request.code) return observed;
  // With no guesses at missing names, which would put the import back.
  const lean = await observeCode(context, checkout, { ...request, code, reader: { read: request.reader.read } });
  return isDeepStrictEqual(lean?.observation, observed?.observation) ? lean : observed;
}

/** Writes the reproducer for what a person has said in the editor. It passes the same gate as one from a report. */
export async function writeEdited(
  context: JobContext,
  { issue, project }: JobOf<'reproduce'>,
  { language: name, code, expectation, insists }: EditedExample,
): Promise<ReproducerDraft> {
  const { workspace, recorder } = context;
  const search = new Search(context, issue.report);
  const language = languageNamed(await editorLanguages(workspace, issue.report), name);
  const literal = expectation.should === 'equal' ? expectation.value.trim() : undefined;
  const redactor = createRedactor(Object.values(project.secrets));
  const outcome = orBlocked(
    await workspace.withCheckout({ commit: workspace.base }, async (checkout): Promise<Attempt | Refusal> => {
      showProgress(recorder, 'Running the code from the editor');
      const { env } = search.settings;
      const observed = language && (await observeLeanest(context, checkout, { ...language, code, env, literal }));
      if (!observed) return { refusal: `It cannot be run as ${name} on this commit.` };
      const planned = planExpectation(observed, expectation, redactor);
      if ('refusal' in planned) return planned;
      const settings = { env, mayHang: expectation.should === 'end' };
      const gate = await search.gateFor(observed, new ExampleRunner(context, checkout, settings));
      const judged = await judge(insists ? { ...gate, releases: [] } : gate, planned);
      return 'refusal' in judged ? judged : { kind: snippet, example: observed.example, planned: judged };
    }),
  );
  if (!('refusal' in outcome)) return draftOf(context, search, outcome);
  return { tried: `The code from the editor did not become a reproducer. ${outcome.refusal}`, question: null };
}
