import { PgBoss } from 'pg-boss';
import { setting } from './environment';
import { logBackgroundFailure } from './log';
import { singleton } from './singleton';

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
  return boss;
});
