import type { Findings } from '@/lib/contracts/local';
import type { FrozenReproducer } from '@/lib/contracts/runner-protocol';
import { capConfidence, confidencePercent } from '@/lib/domain/investigation/cause';
import { METHOD, RULES } from '@/lib/domain/defaults';
import { frequencyOf, reproductionVerdict } from '@/lib/domain/investigation/reproduction';
import type { ReproductionVerdict } from '@/lib/domain/vocabulary';
import type { JobEnding } from '@/lib/domain/workflow/types';
import { createFindingsRecorder } from '../investigators/agents/findings-recorder';
import { briefFor, jobIssue, sha256, type LocalIssue } from './local-issue';
import { LocalWorkflow } from './local-workflow';
import { eventsOf, type Session } from './session';

export interface Investigation {
  session: Session;
  issue: LocalIssue;
  workflow: LocalWorkflow;
}

export interface Reproduction {
  verdict: ReproductionVerdict;
  /** Why the reproducer is broken. */
  problem: string | null;
  reproducer: FrozenReproducer;
}

/** It is never `stalled`, since whoever runs `fix` wants a search. Only approval rules read `rivals`, and none applies. */
function diagnosedEnding({ diagnosis, culprit, reproducer }: Findings): JobEnding {
  const shown = { culprit: culprit !== null, intermittent: reproducer.failures < reproducer.total };
  const confidence = confidencePercent(diagnosis.confidence, shown);
  const publicInterface = diagnosis.publicInterface === true;
  return { type: 'diagnosed', cause: { confidence, rivals: false, publicInterface } };
}

/** With the findings of an earlier command, it goes on after their diagnosis. */
export function openInvestigation(session: Session, issue: LocalIssue, earlier: Findings | null = null): Investigation {
  // A checkout applies only one fix, so an agent is not paid for alternatives.
  const workflow = new LocalWorkflow(session.agent ? { ...RULES, method: { ...METHOD, options: 1 } } : RULES);
  if (earlier) {
    workflow.endJob('reproduce', { type: 'reproducer_ran', verdict: 'reproduced', problem: null, runIds: [] });
    workflow.endJob('diagnose', diagnosedEnding(earlier));
  }
  return { session, issue, workflow };
}

/** Runs the script, or with none has the investigators write one. */
export async function reproduce(
  { session, issue, workflow }: Investigation,
  script: string | null,
): Promise<Reproduction | { tried: string; question: string | null }> {
  const brief = script === null ? briefFor(session, issue) : undefined;
  const { result, events } = await session.run({ kind: 'reproduce', issue: jobIssue(issue), script, brief });
  if (result.type === 'no_reproducer') {
    workflow.endJob('reproduce', result);
    return result;
  }
  if (result.type !== 'reproducer_ran') throw new Error(`A reproduction ended as "${result.type}".`);

  const { type, runIds, problem, editor, ...written } = result;
  const runs = eventsOf(events, 'run').flatMap(({ run }) => (runIds.includes(run.id) ? [run] : []));
  const readings = runs.flatMap(({ reading }) => reading ?? []);
  const output = (runs.findLast(({ reading }) => reading !== 'absent') ?? runs[0])?.output ?? '';
  const verdict = reproductionVerdict(readings, problem);
  workflow.endJob('reproduce', { type, verdict, problem, runIds });
  const reproducer = { ...written, ...frequencyOf(readings), hash: sha256(written.script), output };
  return { verdict, problem, reproducer };
}

export async function diagnose(
  { session, issue, workflow }: Investigation,
  reproducer: FrozenReproducer,
): Promise<Findings> {
  const brief = briefFor(session, issue);
  const { result, events } = await session.run({ kind: 'diagnose', issue: jobIssue(issue), reproducer, brief });
  if (result.type !== 'diagnosed') throw new Error(`A diagnosis ended as "${result.type}".`);

  const recorder = createFindingsRecorder({ record() {} });
  for (const event of events) recorder.record(event);
  const { culprit, suspects, hypotheses } = recorder.read([]);
  const diagnosis = { ...result.diagnosis, confidence: capConfidence(result.diagnosis.confidence, hypotheses) };
  const findings = { reproducer, culprit, suspects, hypotheses, diagnosis };
  workflow.endJob('diagnose', diagnosedEnding(findings));
  return findings;
}
