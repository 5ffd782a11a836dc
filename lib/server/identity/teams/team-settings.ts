import type { Team, TeamSettings } from '@/lib/contracts/team';
import { db } from '@/lib/server/platform/db';
import { announceAccess } from '../announce-access';
import type { Caller } from '../caller';
import { spentThisMonth } from './agent-spending';

export async function getTeam({ teamId }: Caller): Promise<Team> {
  const { language, monthlyBudgetUsd } = await db().team.findUniqueOrThrow({ where: { id: teamId } });
  return { language, monthlyBudgetUsd, spentThisMonthUsd: await spentThisMonth(teamId) };
}

export async function changeTeam(caller: Caller, data: Partial<TeamSettings>): Promise<Team> {
  await db().team.update({ where: { id: caller.teamId }, data });
  return getTeam(caller);
}

export async function renameTeam({ teamId }: Caller, name: string): Promise<void> {
  await db().team.update({ where: { id: teamId }, data: { name } });
  await announceAccess(db(), teamId);
}
