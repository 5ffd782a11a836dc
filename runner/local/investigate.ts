import type { Findings } from '@/lib/contracts/local';
import type { FrozenReproducer } from '@/lib/contracts/runner-protocol';
import { frequencyOf, reproductionVerdict } from '@/lib/domain/reproduction';
import type { ReproductionVerdict } from '@/lib/domain/vocabulary';
import { createFindingsRecorder } from '../investigators/agents/findings-recorder';
import { briefFor, jobIssue, sha256, type LocalIssue } from './local-issue';
import { eventsOf, type Session } from './session';

export interface Reproduction {
  verdict: ReproductionVerdict;
  /** Why the reproducer is broken. */
  problem: string | null;
  reproducer: FrozenReproducer;
}

/** Runs the script, or with none has the investigators write one. */
export async function reproduce(
  session: Session,
  issue: LocalIssue,
  script: string | null,
): Promise<Reproduction | { tried: string; question: string | null }> {
  const brief = script === null ? briefFor(session, issue) : undefined;
  const { result, events } = await session.run({ kind: 'reproduce', issue: jobIssue(issue), script, brief });
  if (result.type === 'no_reproducer') return result;
  if (result.type !== 'reproducer_ran') throw new Error(`A reproduction ended as "${result.type}".`);

  const { type: _, runIds, problem, ...written } = result;
  const runs = eventsOf(events, 'run').flatMap(({ run }) => (runIds.includes(run.id) ? [run] : []));
  const readings = runs.flatMap(({ reading }) => reading ?? []);
  const output = (runs.findLast(({ reading }) => reading !== 'absent') ?? runs[0])?.output ?? '';
  return {
    verdict: problem ? 'broken' : reproductionVerdict(readings),
    problem,
    reproducer: { ...written, ...frequencyOf(readings), hash: sha256(written.script), output },
  };
}

/** As in the app, confidence is low without a confirmed hypothesis, whatever was claimed. */
export async function diagnose(session: Session, issue: LocalIssue, reproducer: FrozenReproducer): Promise<Findings> {
  const brief = briefFor(session, issue);
  const { result, events } = await session.run({ kind: 'diagnose', issue: jobIssue(issue), reproducer, brief });
  if (result.type !== 'diagnosed') throw new Error(`A diagnosis ended as "${result.type}".`);

  const findingsRecorder = createFindingsRecorder({ record() {} });
  for (const event of events) findingsRecorder.record(event);
  const { culprit, suspects, hypotheses } = findingsRecorder.read([]);
  const confirmed = hypotheses.some(({ verdict }) => verdict === 'confirmed');
  const diagnosis = { ...result.diagnosis, ...(!confirmed && { confidence: 'low' as const }) };
  return { reproducer, culprit, suspects, hypotheses, diagnosis };
}
