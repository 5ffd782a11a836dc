import { LEASE_SECONDS } from '@/lib/contracts/runner-protocol';
import type { Runner } from '@/lib/contracts/team';
import type { Caller } from '../auth/caller';
import { db } from '../db';

export async function listRunners({ teamId }: Caller): Promise<Runner[]> {
  const runners = await db().runner.findMany({ where: { teamId }, orderBy: { name: 'asc' } });
  return runners.map(({ id, name, version, sandbox, lastSeenAt }) => ({
    id,
    name,
    version,
    sandbox,
    online: Date.now() - lastSeenAt.getTime() < LEASE_SECONDS * 1000,
    lastSeenAt: lastSeenAt.toISOString(),
  }));
}
