import type { RunnerInfo } from '@/lib/contracts/runner-protocol';
import { AGENT_KINDS, type AgentKind } from '@/lib/domain/vocabulary';
import { db } from '../db';
import { onlineSince } from './list-runners';

/**
 * The kinds of agent whose jobs a runner should not take. An agent that no runner has is not among them: its job is
 * taken and fails with the reason, where it would otherwise wait in silence.
 */
export async function agentsLeftToOthers(teamId: string, { agents }: RunnerInfo): Promise<AgentKind[]> {
  if (!agents) return [...AGENT_KINDS];
  const missing = AGENT_KINDS.filter((kind) => !agents.includes(kind));
  const where = { teamId, lastSeenAt: { gt: onlineSince() }, agents: { hasSome: missing } };
  const others = missing.length > 0 ? await db().runner.findMany({ where, select: { agents: true } }) : [];
  return missing.filter((kind) => others.some((other) => other.agents.includes(kind)));
}
