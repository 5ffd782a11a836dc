import type { AgentRun } from '@/lib/contracts/agent';
import { afterRuns, type Budget } from '@/lib/domain/budget';

/** The team's budget as the last heartbeat gave it, since other jobs spend it meanwhile. */
export interface TeamBudget {
  monthly?: Budget['monthly'];
}

/** The accounts of one job. A run in it counts as it stands, so runs at the same time see each other's spending. */
export interface Ledger {
  add(run: AgentRun): void;
  now(): Budget;
}

export function createLedger(atStart: Budget, team: TeamBudget): Ledger {
  const runs: AgentRun[] = [];
  return {
    add: (run) => void runs.push(run),
    now: () => afterRuns({ ...atStart, monthly: team.monthly === undefined ? atStart.monthly : team.monthly }, runs),
  };
}
