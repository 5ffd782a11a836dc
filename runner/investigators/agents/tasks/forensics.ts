import { z } from 'zod';
import type { Diagnosis } from '@/lib/contracts/evidence';
import { line } from '@/lib/contracts/primitives';
import type { JobContext } from '@/runner/workspace/job-context';
import { NOT_CONFIRMED, recordUnexecuted } from '@/runner/engine/forensics/forensics';
import { checkCitations } from '../citations';
import type { AgentSession } from '../agent-session';
import type { BriefedJob } from '../prompt/compose';
import { findingsSections } from '../prompt/sections';
import { firstCited, weightOf } from '../run-intervention';
import { relocate } from './conclude';
import { AgentHypothesis } from './agent-hypothesis';

const Untestable = AgentHypothesis.omit({ experiment: true, believed: true, level: true }).extend({
  prediction: line(1000)
    .default('The bug no longer shows once this cause is removed.')
    .describe('What somebody who can trigger the bug would see if it is true.'),
});
const Answer = z.object({ hypotheses: z.array(Untestable).min(1).max(5) });

/** One cycle, since no experiment could tell a second one anything. The likeliest hypothesis is named, but as a guess. */
export async function forensics(
  context: JobContext,
  session: AgentSession,
  job: BriefedJob,
  builtin: Diagnosis,
): Promise<Diagnosis> {
  const { name: author, findingsRecorder } = session;
  const known = findingsRecorder.read(job.brief.hypotheses);
  const { hypotheses } = await session.ask(job, {
    task: 'forensics',
    label: 'State hypotheses',
    shape: Answer,
    sections: findingsSections({ ...known, reproducer: null, diagnosis: builtin }),
    learnt: { files: known.suspects.map(({ file }) => file) },
  });

  const checked = [];
  for (const hypothesis of hypotheses.toSorted((a, b) => b.likelihood - a.likelihood)) {
    const { claim, category, prediction, likelihood } = hypothesis;
    const evidence = await checkCitations(context, context.workspace.base, author, hypothesis.evidence);
    recordUnexecuted(context, { claim, category, evidence, prediction, author, weight: weightOf(likelihood) });
    checked.push({ ...hypothesis, evidence });
  }
  const [best] = checked;
  if (!best) return builtin;
  const at = firstCited(best);
  const diagnosis: Diagnosis = {
    ...builtin,
    summary: `${NOT_CONFIRMED} ${author} thinks this the likeliest: ${best.claim}`,
    category: best.category,
    ...(best.bugCategory && { bugCategory: best.bugCategory }),
  };
  if (!at) return diagnosis;
  const reason = `${author} suspects a cause here.`;
  return relocate(context, { ...diagnosis, at }, { builtin, suspects: known.suspects }, reason);
}
