import { PgBoss } from 'pg-boss';
import { LEASE_SECONDS } from '@/lib/contracts/runner-protocol';
import { setting } from '../platform/environment';
import { logBackgroundFailure } from '../platform/log';
import { singleton } from '../platform/singleton';

/** Where a job lands when its last attempt is lost. */
export const ABANDONED = 'abandoned';

/** Three: a crash and a deploy may each cost one, but a job that kills every runner must stop somewhere. */
export const ATTEMPTS = 3;

const DAY = 86_400;

export const queue = singleton('queue', async () => {
  const boss = new PgBoss({
    connectionString: setting('DATABASE_URL'),
    max: 5,
    schedule: false,
    // With the lease, these hand a dead runner's job out again well within a minute.
    superviseIntervalSeconds: 5,
    monitorIntervalSeconds: 5,
  });
  boss.on('error', (error) => logBackgroundFailure('The job queue failed', error));
  await boss.start();
  await boss.createQueue(ABANDONED);
  return boss;
});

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
