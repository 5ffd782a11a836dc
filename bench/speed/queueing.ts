/** Jobs through the app's routes against jobs through pg-boss alone. Each of ours also moves its issue's workflow. */
import { PgBoss } from 'pg-boss';
import { idleRunner, queueJobs } from './by-protocol';
import { ratio, timed, type Row } from './measure';
import { afterwards, startSite } from './site';

const RUNNERS = 50;
const JOBS = 1000;

/** Each worker takes a job and ends it, and says whether there was one. */
async function drain(workers: (() => Promise<boolean>)[]): Promise<number> {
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

  let [ours, against] = [NaN, NaN];
  // The first time warms both up.
  for (const count of [JOBS / 2, JOBS]) {
    await queueJobs(first, count);
    ours = await drain(runners);
    await boss.insert(
      'alone',
      Array.from({ length: count }, () => ({ data: {} })),
    );
    against = await drain(runners.map(() => alone));
  }
  yield ratio('Jobs, 50 runners and two copies, against pg-boss alone', ours, against, '/s', { atLeast: 0.3 });
}
