import { LEASE_SECONDS } from '@/lib/contracts/runner-protocol';
import type { Abilities } from '@/lib/domain/runner-fit';
import { db } from '../db';
import type { Prisma, Runner } from '../generated/client';
import { serverSettings } from '../teams/server-settings';

/** Long enough for a runner's longest wait for a job. */
export const onlineSince = () => new Date(Date.now() - LEASE_SECONDS * 1000);

/** Another team's code never runs unconfined on the operator's machine. */
export const SHAREABLE = { team: { operator: true }, sandbox: { not: 'none' } } satisfies Prisma.RunnerWhereInput;

/** The runners that work for a team: its own, and those that the operator shares. */
export async function fleetOf(teamId: string): Promise<Prisma.RunnerWhereInput> {
  const { shareRunners } = await serverSettings();
  return { revoked: false, OR: [{ teamId }, ...(shareRunners ? [SHAREABLE] : [])] };
}

export const abilitiesOf = ({
  labels,
  protocol,
  agents,
  knowsAgents,
}: Pick<Runner, keyof Abilities | 'knowsAgents'>): Abilities => ({
  labels,
  protocol,
  agents: knowsAgents ? agents : null,
});

const onlineIn = async (teamId: string) => ({
  ...(await fleetOf(teamId)),
  tokenId: { not: null },
  lastSeenAt: { gt: onlineSince() },
});

export async function onlineFor(teamId: string): Promise<Abilities[]> {
  return (await db().runner.findMany({ where: await onlineIn(teamId) })).map(abilitiesOf);
}

/** Only these can have a better claim to a job. Runners that are alike come once. */
export async function onlineWithAgentsFor(teamId: string): Promise<Abilities[]> {
  const where = { ...(await onlineIn(teamId)), agents: { isEmpty: false } };
  return (await db().runner.groupBy({ by: ['labels', 'protocol', 'agents', 'knowsAgents'], where })).map(abilitiesOf);
}
