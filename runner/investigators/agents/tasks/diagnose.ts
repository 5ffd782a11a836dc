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
import type { BriefedJob } from '../prompt/compose';
import { data, type Section } from '../prompt/section';
import { findingsSections } from '../prompt/sections';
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

/** After the built-in investigator, the agent states hypotheses, and again only if no cause has been shown. */
export async function diagnose(
  context: JobContext,
  session: AgentSession,
  job: JobOf<'diagnose'> & BriefedJob,
  builtin: Diagnosis,
): Promise<Diagnosis> {
  const evidence = () => session.findingsRecorder.read(job.brief.hypotheses);
  const { recorder, signal } = context;
  const { reproducer } = job;
  const bug = { ...reproducer, reportText: textOfReport(job.issue.report) };

  function ask<T>(task: 'hypothesise' | 'investigate', label: string, shape: z.ZodType<T>, more: Section[] = []) {
    const known = evidence();
    const sections = [...findingsSections({ ...known, reproducer, diagnosis: builtin }), ...more];
    const learnt = { files: known.suspects.map(({ file }) => file) };
    return session.ask(job, { task, label, shape, sections, learnt, beside: 'app' });
  }

  /** If this run fails, the hypothesis is tested as it was stated: its rivals' results are worth more than a stop. */
  async function investigate(hypothesis: AgentHypothesis, index: number): Promise<AgentHypothesis> {
    const yours = { title: 'Your hypothesis', parts: [data(JSON.stringify(hypothesis, null, 2))] };
    try {
      const answer = await ask('investigate', `Investigate hypothesis ${index + 1}`, Investigated, [yours]);
      for (const { angle, finding } of answer.nothingFound)
        recordTrail(recorder, `An agent looked at: ${angle}`, finding);
      return { ...hypothesis, ...answer.hypothesis };
    } catch (error) {
      if (signal.aborted || !(error instanceof Blocked)) throw error;
      recordTrail(recorder, `Investigating hypothesis ${index + 1}`, error.message);
      return hypothesis;
    }
  }

  const tested: TestedHypothesis[] = [];
  const { method, parallelism } = context.workspace;
  const limit = pLimit(parallelism);
  for (let cycle = 1; cycle <= method.cycles; cycle++) {
    const label = cycle === 1 ? 'State hypotheses' : 'State new hypotheses';
    const { hypotheses } = await ask('hypothesise', label, StatedHypotheses);
    const inParallel =
      hypotheses.length >= method.parallelHypotheses && session.runsLeft() - hypotheses.length >= RUNS_FOR_THE_REST;
    const refined = inParallel ? await Promise.all(hypotheses.map(investigate)) : hypotheses;
    showProgress(recorder, `Making the experiments of ${session.name}`);
    const testing = refined.map((hypothesis) => limit(() => testHypothesis(context, bug, session.name, hypothesis)));
    tested.push(...(await Promise.all(testing)));
    if (builtin.confidence !== 'low' || tested.some(({ verdict }) => verdict === 'confirmed')) break;
  }
  return concludeWith(context, { builtin, tested, suspects: evidence().suspects, author: session.name });
}
