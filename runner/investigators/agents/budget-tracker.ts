import type { AgentRun } from '@/lib/contracts/agent';
import { afterRuns, type Budget } from '@/lib/domain/investigation/budget';

/** The team's budget as the last heartbeat gave it, since other jobs spend it meanwhile. */
export interface TeamBudget {
  monthly?: Budget['monthly'];
}

export type BudgetTracker = ReturnType<typeof createBudgetTracker>;

/** What one job has spent. Unfinished runs count too, so parallel runs see each other's spending. */
export function createBudgetTracker(atStart: Budget, team: TeamBudget) {
  const runs: AgentRun[] = [];
  return {
    add: (run: AgentRun) => void runs.push(run),
    now: () => afterRuns({ ...atStart, monthly: team.monthly === undefined ? atStart.monthly : team.monthly }, runs),
  };
}
