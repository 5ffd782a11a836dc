import { scaleLimits, type Budget } from '@/lib/domain/investigation/budget';
import { AGENT_LIMITS, type AgentLimits } from '@/lib/domain/defaults';
import type { Prisma } from '@/lib/server/generated/client';
import { db } from '@/lib/server/platform/db';

export async function spentThisMonth(teamId: string, among: Prisma.AgentRunWhereInput = {}): Promise<number> {
  const now = new Date();
  const startedAt = { gte: new Date(Date.UTC(now.getUTCFullYear(), now.getUTCMonth())) };
  const { _sum } = await db().agentRun.aggregate({ where: { teamId, startedAt, ...among }, _sum: { costUsd: true } });
  return _sum.costUsd ?? 0;
}

/** It leaves out the runs of the given attempt, which its runner knows better. */
export async function monthlyBudget(job: { id: string; teamId: string; attempt: number }): Promise<Budget['monthly']> {
  const { monthlyBudgetUsd: limitUsd } = await db().team.findUniqueOrThrow({ where: { id: job.teamId } });
  if (limitUsd === null) return null;
  return { limitUsd, spentUsd: await spentThisMonth(job.teamId, { NOT: { jobId: job.id, attempt: job.attempt } }) };
}

export async function monthIsSpent(teamId: string): Promise<boolean> {
  const { monthlyBudgetUsd } = await db().team.findUniqueOrThrow({ where: { id: teamId } });
  return monthlyBudgetUsd !== null && (await spentThisMonth(teamId)) >= monthlyBudgetUsd;
}

export const limitsOf = ({ budgets, project }: { budgets: number; project: { agentLimits: unknown } }) =>
  scaleLimits({ ...AGENT_LIMITS, ...(project.agentLimits as Partial<AgentLimits>) }, budgets);
