/** The app's resident memory under many browsers and a flood of logs, against the same app at rest. */
import { execFileSync } from 'node:child_process';
import { setMaxListeners } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { api } from '@/lib/contracts/api';
import { LIMITS } from '@/lib/domain/defaults';
import { appOf } from '@/test/support/processes';
import { idleRunner, queueJobs } from './by-protocol';
import { ratio, type Row } from './measure';
import { afterwards, startBenchInstance } from './instance';

const BROWSERS = 500;
const LOG_BYTES = 2 ** 30;
/** As a runner batches them. */
const CHUNKS_A_REQUEST = 32;

export async function* memory(): AsyncGenerator<Row> {
  const instance = await startBenchInstance();
  const pid = appOf(instance);
  const megabytes = () => Number(execFileSync('ps', ['-o', 'rss=', '-p', `${pid}`], { encoding: 'utf8' })) / 1024;
  // One job keeps only so much log, so the gigabyte is spread over as many as it takes to store all of it.
  await queueJobs(instance, LOG_BYTES / LIMITS.jobLog);
  const claim = await idleRunner(instance, 'Chatty');
  await (await claim())?.giveUp();
  await instance.call(api.listIssues, {});
  await (await fetch(`${instance.url}/setup`)).text();
  await delay(10_000);
  const idle = megabytes();

  const closed = new AbortController();
  setMaxListeners(BROWSERS, closed.signal);
  afterwards(() => closed.abort());
  for (let n = 0; n < BROWSERS; n++) {
    const { body } = await fetch(`${instance.url}/api/v1/events`, {
      headers: { authorization: `Bearer ${instance.adminToken}` },
    });
    void body?.pipeTo(new WritableStream(), { signal: closed.signal }).catch(() => {});
  }
  let peak = 0;
  const batch = Array.from({ length: CHUNKS_A_REQUEST }, () =>
    'A line of some test’s output.\n'.padStart(64).repeat(LIMITS.logChunk / 64),
  );
  for (let job; (job = await claim()); await job.giveUp()) {
    for (let from = 0; from * LIMITS.logChunk < LIMITS.jobLog; from += CHUNKS_A_REQUEST) {
      await job.log(from, batch);
      peak = Math.max(peak, megabytes());
    }
  }
  yield ratio('Peak memory, 500 browsers and 1 GB of log, against idle', peak, idle, 'MB', { atMost: 2 });
}
