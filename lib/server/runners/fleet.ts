import { LEASE_SECONDS } from '@/lib/contracts/runner-protocol';
import type { Abilities, Fleet } from '@/lib/domain/runners/runner-fit';
import { jobsFor } from '@/lib/domain/runners/unconfined';
import type { Prisma, Runner } from '../generated/client';
import { serverSettings } from '../identity/teams/server-settings';
import { db } from '../platform/db';

/** Long enough for a runner's longest wait for a job. */
export const onlineSince = () => new Date(Date.now() - LEASE_SECONDS * 1000);

/** Another team's code never runs unconfined on the operator's machine. */
const SHAREABLE = { team: { operator: true }, sandbox: { not: 'none' } } satisfies Prisma.RunnerWhereInput;

/** The runners that work for a team: its own, and those that the operator shares. */
export async function fleetOf(teamId: string): Promise<Prisma.RunnerWhereInput> {
  const { shareRunners } = await serverSettings();
  return { revoked: false, OR: [{ teamId }, ...(shareRunners ? [SHAREABLE] : [])] };
}

const ABILITIES = ['labels', 'agents', 'sandbox', 'unconfined', 'unconfinedBy'] as const;

export const abilitiesOf = (runner: Pick<Runner, (typeof ABILITIES)[number]>): Abilities => ({
  labels: runner.labels,
  agents: runner.agents,
  takes: jobsFor(runner),
});

const named = (runner: Runner) => ({ name: runner.name, ...abilitiesOf(runner) });

export const connected = () => ({ revoked: false, tokenId: { not: null }, lastSeenAt: { gt: onlineSince() } });
const online = () => ({ ...connected(), diskFull: false });

export async function connectedTo(teamId: string): Promise<Fleet> {
  const runners = await db().runner.findMany({ where: { ...(await fleetOf(teamId)), ...connected() } });
  return {
    online: runners.filter(({ diskFull }) => !diskFull).map(named),
    full: runners.filter(({ diskFull }) => diskFull).map(named),
  };
}

/** Only these can have a better claim to a job. Runners that are alike come once. */
export async function onlineWithAgentsFor(teamId: string): Promise<Abilities[]> {
  const kinds = await db().runner.groupBy({
    by: ['teamId', ...ABILITIES],
    where: { ...online(), OR: [{ teamId }, SHAREABLE], agents: { isEmpty: false } },
  });
  const own = kinds.filter((kind) => kind.teamId === teamId);
  return (own.length < kinds.length && (await serverSettings()).shareRunners ? kinds : own).map(abilitiesOf);
}
