import type { Phase } from '@/lib/domain/vocabulary';
import type { Agent } from '../generated/client';
import type { Tx } from '../platform/db';

/** The agent that does a phase of an issue: the project's, unless there is a reviewer or a second opinion was asked for. */
export async function agentFor(tx: Tx, issueId: string, phase: Phase): Promise<Agent | null> {
  const { agent, project } = await tx.issue.findUniqueOrThrow({
    where: { id: issueId },
    select: { agent: true, project: { select: { agent: true, reviewer: true } } },
  });
  return (phase === 'review' ? project.reviewer : null) ?? agent ?? project.agent;
}
