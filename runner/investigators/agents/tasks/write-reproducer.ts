import { z } from 'zod';
import { line } from '@/lib/contracts/primitives';
import { LIMITS } from '@/lib/domain/defaults';
import { isTestPath } from '@/lib/domain/patch';
import { isReportedAsRare, textOfReport } from '@/lib/domain/issues/report-text';
import { frequencyOf, wantsAnotherRun } from '@/lib/domain/investigation/reproduction';
import { orBlocked } from '@/runner/job/blocked';
import type { JobContext } from '@/runner/workspace/job-context';
import { runReproducer, type Observation } from '@/runner/engine/bug/run-reproducer';
import { vetReproducer } from '@/runner/engine/bug/vet-reproducer';
import { runArm } from '@/runner/engine/experiments/run-experiment';
import type { ReproducerDraft } from '@/runner/reproducers/reproducer-draft';
import { recordTrail } from '@/runner/job/recorder';
import type { AgentSession } from '../agent-session';
import { TextEdit } from '../edits';
import { applyEdits } from '../intervention';
import type { BriefedJob } from '../prompt/compose';
import { data } from '../prompt/section';

const FILE = 'inquest-reproducer';
const QUOTED_OF_OUTPUT = 4000;

const Answer = z.object({
  summary: line(2000).describe('What the script does, or what you tried.'),
  control: z.array(TextEdit).max(10).default([]),
  question: line(500).nullable().default(null).describe('For the reporter, only if you wrote no script.'),
});

/** Why a script was not accepted. */
interface FailedAttempt {
  why: string;
  script?: string;
  seen?: Observation;
}

/** Runs a script until it shows the bug, or has had as many chances as a reproducer gets. */
async function tryScript({ workspace }: JobContext, { issue: { report } }: BriefedJob, script: string, label: string) {
  const measuring = { leastRuns: workspace.method.reproducerRuns, reportedAsRare: isReportedAsRare(report) };
  const reproducer = { script, reportText: textOfReport(report) };
  const attempt = await workspace.withCheckout({ commit: workspace.base, quiet: true }, async (checkout) => {
    const readings: Observation['reading'][] = [];
    for (let seconds = 0; ;) {
      const seen = await runReproducer(workspace, checkout, reproducer, { label });
      readings.push(seen.reading);
      seconds += seen.run.durationMs / 1000;
      if (seen.reading !== 'absent' || !wantsAnotherRun(readings, { ...measuring, seconds })) {
        return { seen, bug: { ...reproducer, ...frequencyOf(readings), output: '' } };
      }
    }
  });
  const { seen, bug } = orBlocked(attempt);
  const objection = seen.reading !== 'broken' && (await vetReproducer(workspace, reproducer, seen.run));
  return { bug, seen: objection ? { ...seen, reading: 'broken' as const, problem: objection.problem } : seen };
}

const missed = ({ problem }: Observation) =>
  problem ? `The script is broken. ${problem}` : 'The script passes, so it does not show the bug.';

/** Null if the script fails as the code is, and passes under its control. */
async function objectionTo(
  context: JobContext,
  job: BriefedJob,
  script: string,
  control: TextEdit[],
): Promise<FailedAttempt | null> {
  if (script.length > LIMITS.reproducer)
    return { why: `The script is longer than the limit of ${LIMITS.reproducer} characters.` };
  const { seen, bug } = await tryScript(context, job, script, 'The agent’s script');
  if (seen.reading !== 'present') return { why: missed(seen), script, seen };
  const edits = control.filter(({ file }) => !isTestPath(file));
  const applied =
    edits.length > 0
      ? await applyEdits(context.workspace, edits)
      : { problem: 'It has no control that edits the source.' };
  if ('problem' in applied)
    return { why: `Nothing shows that the script can ever pass. ${applied.problem}`, script, seen };
  const controlled = await runArm(context, bug, { condition: 'Under its control', patch: applied.patch });
  if (controlled.reading === 'absent') return null;
  return {
    why: 'The script does not pass even under its control, so it may fail whatever the code does.',
    script,
    seen: controlled,
  };
}

function quoted({ why, script, seen }: FailedAttempt) {
  const output = seen?.runs.at(-1)?.output;
  return [data(why), script && data(script), output && data(`It printed:\n${output}`, QUOTED_OF_OUTPUT)];
}

/** The built-in's script stands if it shows the bug. Otherwise the agent has its attempts, and hears why each failed. */
export async function writeReproducer(
  context: JobContext,
  session: AgentSession,
  job: BriefedJob,
  builtin: ReproducerDraft,
): Promise<ReproducerDraft> {
  const earlier: FailedAttempt[] = job.brief.setbacks.map((why) => ({ why }));
  if ('script' in builtin) {
    const { seen } = await tryScript(context, job, builtin.script, 'The built-in investigator’s script');
    if (seen.reading === 'present') return builtin;
    earlier.push({ why: missed(seen), script: builtin.script, seen });
  }

  const own: FailedAttempt[] = [];
  const runIdsOf = (attempts: FailedAttempt[]) => attempts.flatMap(({ seen }) => seen?.runs.at(-1)?.id ?? []);
  while (own.length < context.workspace.method.reproducerAttempts) {
    const sections = [{ title: 'Earlier attempts, which failed', parts: [...earlier, ...own].flatMap(quoted) }];
    const label = own.length === 0 ? 'Write a reproducer' : 'Write another reproducer';
    const task = { task: 'reproduce', label, shape: Answer, values: { file: FILE }, sections, beside: 'app' } as const;
    const { summary, control, question, script } = await session.withWorktree(async (checkout) => ({
      ...(await session.ask(job, task, checkout)),
      script: (await checkout.readFile('root', FILE)) ?? '',
    }));
    if (question && !script) return { tried: summary, question };
    const failedAttempt = script
      ? await objectionTo(context, job, script, control)
      : { why: `It wrote no script. ${summary}` };
    if (!failedAttempt) return { script, regressionTest: null, byAgent: true };
    own.push(failedAttempt);
    const check = `Tried the reproducer of ${session.name}`;
    recordTrail(context.recorder, check, failedAttempt.why, { mark: 'ruled_out', runIds: runIdsOf([failedAttempt]) });
  }
  const attempts = own.map(({ why }, index) => `Attempt ${index + 1}: ${why}`).join(' ');
  return {
    tried: `${session.name} could not write a reproducer. ${attempts}`,
    question: null,
    runIds: runIdsOf(own),
  };
}
