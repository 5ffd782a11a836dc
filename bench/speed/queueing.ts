/** How many jobs a second the app hands out and stores, for investigations from the report to the search for a fix. */
import { query } from '@/test/support/database';
import { idleRunner, queueJobs } from './by-protocol';
import { startBenchInstance } from './instance';
import { percentile, ratio, timed, type Row } from './measure';

const RUNNERS = 50;
const ISSUES = 100;
const ROUNDS = 3;

/** A real job takes seconds, so this keeps a hundred runners busy. */
const ENOUGH_A_SECOND = 30;

async function drain(runners: Awaited<ReturnType<typeof idleRunner>>[]): Promise<number> {
  let done = 0;
  const ms = await timed(() =>
    Promise.all(
      runners.map(async (claim) => {
        for (let job; (job = await claim()); done++) await job.complete();
      }),
    ),
  );
  return (done / ms) * 1000;
}

export async function* queueing(): AsyncGenerator<Row> {
  const first = await startBenchInstance();
  const second = await startBenchInstance({ env: { DATABASE_URL: first.databaseUrl } });
  const runners = [];
  for (let n = 0; n < RUNNERS; n++) runners.push(await idleRunner(n % 2 ? first : second, `Runner ${n}`));

  const rates: number[] = [];
  for (let round = 0; round <= ROUNDS; round++) {
    await queueJobs(first, ISSUES);
    // On stale statistics, pg-boss runs at anything down to a third of its speed.
    await query(first.databaseUrl, 'VACUUM ANALYZE');
    rates.push(await drain(runners));
  }
  // The first round warms up.
  const median = percentile(rates.slice(1), 0.5);
  yield ratio('Jobs, 50 runners and two copies, against what is enough', median, ENOUGH_A_SECOND, '/s', { atLeast: 1 });
}
