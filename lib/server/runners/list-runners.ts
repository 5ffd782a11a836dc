import { LEASE_SECONDS } from '@/lib/contracts/runner-protocol';
import type { Runner } from '@/lib/contracts/team';
import type { Caller } from '../auth/caller';
import { db } from '../db';

export const onlineSince = () => new Date(Date.now() - LEASE_SECONDS * 1000);

export async function listRunners({ teamId }: Caller): Promise<Runner[]> {
  const runners = await db().runner.findMany({ where: { teamId }, orderBy: { name: 'asc' } });
  return runners.map(({ id, name, version, sandbox, agents, lastSeenAt }) => ({
    id,
    name,
    version,
    sandbox,
    agents,
    online: lastSeenAt > onlineSince(),
    lastSeenAt: lastSeenAt.toISOString(),
  }));
}
