import { LEASE_SECONDS } from '@/lib/contracts/runner-protocol';
import { queue } from '../platform/queue';
import { singleton } from '../platform/singleton';

/** Where a job lands when its last attempt is lost. */
export const ABANDONED = 'abandoned';

/** Three: a crash and a deploy may each cost one, but a job that kills every runner must stop somewhere. */
export const ATTEMPTS = 3;

const DAY = 86_400;

/** Each team has a queue of its own, so that its runners can only ever fetch its jobs. */
export const queueOf = (teamId: string) => `team-${teamId}`;

/** A queue is never removed. */
const teamsWithQueue = singleton('teams with a queue', () => new Set<string>());

export async function ensureQueue(teamId: string): Promise<void> {
  if (teamsWithQueue().has(teamId)) return;
  const boss = await queue();
  await boss.createQueue(queueOf(teamId), {
    retryLimit: ATTEMPTS - 1,
    heartbeatSeconds: LEASE_SECONDS,
    expireInSeconds: DAY,
    // A job waits for a runner however long that takes: its issue is busy until it ends.
    retentionSeconds: 3650 * DAY,
    deadLetter: ABANDONED,
  });
  teamsWithQueue().add(teamId);
}

/** Names one attempt to pg-boss, which counts from 0. A bare id would let a stale runner touch its successor's lease. */
export const leaseOf = ({ id, attempt }: { id: string; attempt: number }) => ({ id, retryCount: attempt - 1 });
