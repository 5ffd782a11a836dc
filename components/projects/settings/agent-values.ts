/** A project's agents as its form holds them, and back. */
import type { ProjectAgents } from '@/lib/contracts/project';
import type { AgentLimits } from '@/lib/domain/defaults';

export interface AgentValues {
  /** Empty for none. */
  agentId: string;
  reviewerId: string;
  agentLimits: Partial<Record<keyof AgentLimits, string>>;
}

export const agentValuesOf = ({ agentId, reviewerId, agentLimits }: ProjectAgents): AgentValues => ({
  agentId: agentId ?? '',
  reviewerId: reviewerId ?? '',
  agentLimits: Object.fromEntries(Object.entries(agentLimits).map(([name, limit]) => [name, String(limit)])),
});

/** With no agent the other fields are hidden, so nothing that is left in them may count. */
export function agentsOf({ agentId, reviewerId, agentLimits }: AgentValues): Partial<ProjectAgents> {
  if (!agentId) return { agentId: null, reviewerId: null };
  const given = Object.entries(agentLimits).filter(([, limit]) => limit.trim() !== '');
  return {
    agentId,
    reviewerId: reviewerId || null,
    agentLimits: Object.fromEntries(given.map(([name, limit]) => [name, Number(limit)])),
  };
}
