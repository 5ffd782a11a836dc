import pLimit from 'p-limit';
import { z } from 'zod';
import type { Diagnosis } from '@/lib/contracts/evidence';
import { line } from '@/lib/contracts/primitives';
import type { JobOf } from '@/lib/contracts/runner-protocol';
import { textOfReport } from '@/lib/domain/issues/report-text';
import { Blocked } from '@/runner/job/blocked';
import type { JobContext } from '@/runner/workspace/job-context';
import { recordTrail, showProgress } from '@/runner/job/recorder';
import type { AgentSession } from '../agent-session';
import { composePrompt, type JobWithBrief } from '../prompt/compose';
import { data, type Section } from '../prompt/section';
import { diagnosisSection, evidenceSections, reproducerSection } from '../prompt/sections';
import { concludeWith } from './conclude';
import { testHypothesis, AgentHypothesis, type TestedHypothesis } from './agent-hypothesis';

/** Kept back from parallel investigation: a fix, its revision, their reviews and the write-up. */
const RUNS_FOR_THE_REST = 5;

const StatedHypotheses = z.object({ hypotheses: z.array(AgentHypothesis).min(1).max(5) });
const Investigated = z.object({
  hypothesis: AgentHypothesis.pick({ evidence: true, experiment: true, believed: true }),
  nothingFound: z
    .array(z.object({ angle: line(200), finding: line(1000) }))
    .max(10)
    .default([]),
});

type Job = JobOf<'diagnose'> & JobWithBrief;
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
  hypothesis: AgentHypothesis,
  number: number,
): Promise<AgentHypothesis> {
  try {
    const yours = { title: 'Your hypothesis', parts: [data(JSON.stringify(hypothesis, null, 2))] };
    const { hypothesis: refinement, nothingFound } = await ask(
      'investigate',
      `Investigate hypothesis ${number}`,
      Investigated,
      [yours],
    );
    for (const { angle, finding } of nothingFound) recordTrail(recorder, `An agent looked at: ${angle}`, finding);
    return { ...hypothesis, ...refinement };
  } catch (error) {
    if (signal.aborted || !(error instanceof Blocked)) throw error;
    recordTrail(recorder, `Investigating hypothesis ${number}`, error.message);
    return hypothesis;
  }
}

/** After the built-in investigator, the agent states hypotheses, and again only if no cause has been shown. */
export async function diagnose(
  context: JobContext,
  session: AgentSession,
  job: Job,
  builtin: Diagnosis,
): Promise<Diagnosis> {
  const evidence = () => session.findingsRecorder.read(job.brief.hypotheses);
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
    return session.askInNewWorktree({ label, prompt, shape, reproducer: reproducer.script, beside: 'app' });
  };

  const tested: TestedHypothesis[] = [];
  const { method, parallelism } = context.workspace;
  const limit = pLimit(parallelism);
  for (let cycle = 1; cycle <= method.cycles; cycle++) {
    const { hypotheses } = await ask(
      'hypothesise',
      cycle === 1 ? 'State hypotheses' : 'State new hypotheses',
      StatedHypotheses,
    );
    const inParallel =
      hypotheses.length >= method.parallelHypotheses && session.runsLeft() - hypotheses.length >= RUNS_FOR_THE_REST;
    const refined = inParallel
      ? await Promise.all(hypotheses.map((hypothesis, index) => investigate(context, ask, hypothesis, index + 1)))
      : hypotheses;
    showProgress(context.recorder, `Making the experiments of ${session.name}`);
    const testing = refined.map((hypothesis) => limit(() => testHypothesis(context, bug, session.name, hypothesis)));
    tested.push(...(await Promise.all(testing)));
    if (builtin.confidence !== 'low' || tested.some(({ verdict }) => verdict === 'confirmed')) break;
  }
  return concludeWith(context, { builtin, tested, suspects: evidence().suspects, author: session.name });
}
