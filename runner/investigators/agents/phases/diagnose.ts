import pLimit from 'p-limit';
import { z } from 'zod';
import type { Diagnosis } from '@/lib/contracts/evidence';
import { line } from '@/lib/contracts/primitives';
import type { JobOf } from '@/lib/contracts/runner-protocol';
import { textOfReport } from '@/lib/domain/report-text';
import { Blocked } from '@/runner/job/blocked';
import type { JobContext } from '@/runner/workspace/job-context';
import { showProgress } from '@/runner/job/recorder';
import type { Consultant } from '../consultant';
import { composePrompt, type Briefed } from '../prompt/compose';
import { data, type Section } from '../prompt/section';
import { diagnosisSection, evidenceSections, reproducerSection } from '../prompt/sections';
import { concludeWith } from './conclude';
import { testTheory, Theory, type TestedTheory } from './theory';

/** Kept back from parallel investigation: a fix, its revision, their reviews and the write-up. */
const RUNS_FOR_THE_REST = 5;

const Theories = z.object({ hypotheses: z.array(Theory).min(1).max(5) });
const Investigated = z.object({
  hypothesis: Theory.pick({ evidence: true, experiment: true, believed: true }),
  nothingFound: z
    .array(z.object({ angle: line(200), finding: line(1000) }))
    .max(10)
    .default([]),
});

type Job = JobOf<'diagnose'> & Briefed;
type Ask = <Answer>(
  task: 'hypothesise' | 'investigate',
  label: string,
  shape: z.ZodType<Answer>,
  more?: Section[],
) => Promise<Answer>;

/** If this run fails, the hypothesis is tested as it was stated: its rivals' results are worth more than a stop. */
async function investigate(
  { recorder, signal }: JobContext,
  ask: Ask,
  theory: Theory,
  number: number,
): Promise<Theory> {
  const record = (check: string, finding: string) =>
    recorder.record({ type: 'trail', check, finding, mark: null, runIds: [] });
  try {
    const yours = { title: 'Your hypothesis', parts: [data(JSON.stringify(theory, null, 2))] };
    const { hypothesis, nothingFound } = await ask('investigate', `Investigate hypothesis ${number}`, Investigated, [
      yours,
    ]);
    for (const { angle, finding } of nothingFound) record(`An agent looked at: ${angle}`, finding);
    return { ...theory, ...hypothesis };
  } catch (error) {
    if (signal.aborted || !(error instanceof Blocked)) throw error;
    record(`Investigating hypothesis ${number}`, error.message);
    return theory;
  }
}

/** After the built-in investigator, the agent states hypotheses, and again only if no cause has been shown. */
export async function diagnose(
  context: JobContext,
  consultant: Consultant,
  job: Job,
  builtin: Diagnosis,
): Promise<Diagnosis> {
  const evidence = () => consultant.notebook.read(job.brief.hypotheses);
  const { reproducer } = job;
  const bug = { ...reproducer, reportText: textOfReport(job.issue.report) };

  const ask: Ask = async (task, label, shape, more = []) => {
    const known = evidence();
    const sections = [reproducerSection(reproducer), ...evidenceSections(known), diagnosisSection(builtin), ...more];
    const prompt = await composePrompt(context, job, {
      task,
      sections,
      learnt: { files: known.suspects.map(({ file }) => file) },
    });
    return consultant.consult({ label, prompt, shape, reproducer: reproducer.script, beside: 'app' });
  };

  const tested: TestedTheory[] = [];
  const { method, parallelism } = context.workspace;
  const limit = pLimit(parallelism);
  for (let cycle = 1; cycle <= method.cycles; cycle++) {
    const { hypotheses } = await ask(
      'hypothesise',
      cycle === 1 ? 'State hypotheses' : 'State new hypotheses',
      Theories,
    );
    const inParallel =
      hypotheses.length >= method.parallelHypotheses && consultant.runsLeft() - hypotheses.length >= RUNS_FOR_THE_REST;
    const theories = inParallel
      ? await Promise.all(hypotheses.map((theory, index) => investigate(context, ask, theory, index + 1)))
      : hypotheses;
    showProgress(context.recorder, `Making the experiments of ${consultant.name}`);
    tested.push(
      ...(await Promise.all(theories.map((theory) => limit(() => testTheory(context, bug, consultant.name, theory))))),
    );
    if (builtin.confidence !== 'low' || tested.some(({ verdict }) => verdict === 'confirmed')) break;
  }
  return concludeWith(context, { builtin, tested, suspects: evidence().suspects, author: consultant.name });
}
