/** A project's agents as its form holds them, and back. */
import type { ProjectAgents } from '@/lib/contracts/project';
import { numbersOf, textsOf } from './numbers';

export const agentValuesOf = ({ agentId, reviewerId, agentLimits }: ProjectAgents) => ({
  /** Empty for none. */
  agentId: agentId ?? '',
  reviewerId: reviewerId ?? '',
  agentLimits: textsOf(agentLimits),
});
export type AgentValues = ReturnType<typeof agentValuesOf>;

/** With no agent the other fields are hidden, so nothing that is left in them may count. */
export function agentsOf({ agentId, reviewerId, agentLimits }: AgentValues): Partial<ProjectAgents> {
  if (!agentId) return { agentId: null, reviewerId: null };
  return { agentId, reviewerId: reviewerId || null, agentLimits: numbersOf(agentLimits) };
}
