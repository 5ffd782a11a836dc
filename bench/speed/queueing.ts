/** Jobs through the app's routes against jobs through pg-boss alone. Each of ours also moves its issue's workflow. */
import { PgBoss } from 'pg-boss';
import { query } from '@/test/support/database';
import { idleRunner, queueJobs } from './by-protocol';
import { percentile, ratio, timed, type Row } from './measure';
import { afterwards, startSite } from './site';

const RUNNERS = 50;
const JOBS = 1000;
const ROUNDS = 5;

/** Each worker takes a job and ends it, and says whether there was one. */
async function drain(databaseUrl: string, workers: (() => Promise<boolean>)[]): Promise<number> {
  // On stale statistics, pg-boss alone runs at anything down to a third of its speed.
  await query(databaseUrl, 'VACUUM ANALYZE');
  let done = 0;
  async function work(worker: () => Promise<boolean>): Promise<void> {
    while (await worker()) done++;
  }
  const ms = await timed(() => Promise.all(workers.map(work)));
  return (done / ms) * 1000;
}

export async function* queueing(): AsyncGenerator<Row> {
  const first = await startSite();
  const second = await startSite({ env: { DATABASE_URL: first.databaseUrl } });
  const runners = [];
  for (let n = 0; n < RUNNERS; n++) {
    const claim = await idleRunner(n % 2 ? first : second, `Runner ${n}`);
    runners.push(async () => Boolean(await (await claim())?.finish()));
  }
  const boss = await new PgBoss({ connectionString: first.databaseUrl, supervise: false, schedule: false }).start();
  afterwards(() => boss.stop({ graceful: false }));
  await boss.createQueue('alone');
  async function alone(): Promise<boolean> {
    const [job] = await boss.fetch('alone');
    return Boolean(job && (await boss.complete('alone', job.id)));
  }

  const [ours, against]: [number[], number[]] = [[], []];
  for (let round = 0; round <= ROUNDS; round++) {
    await queueJobs(first, JOBS);
    ours.push(await drain(first.databaseUrl, runners));
    await boss.insert(
      'alone',
      Array.from({ length: JOBS }, () => ({ data: {} })),
    );
    against.push(
      await drain(
        first.databaseUrl,
        runners.map(() => alone),
      ),
    );
  }
  // The first round warms both up.
  const median = (rates: number[]) => percentile(rates.slice(1), 0.5);
  yield ratio('Jobs, 50 runners and two copies, against pg-boss alone', median(ours), median(against), '/s', {
    atLeast: 0.3,
  });
}
