import { setTimeout as delay } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { keepRunning } from '@/cli/start/keep-running';
import { api } from '@/lib/contracts/api';
import { LEASE_SECONDS } from '@/lib/contracts/runner-protocol';
import { query } from '../../support/database';
import { runInquest, startInstance } from '../../support/instance';
import { appOf, postgresOf } from '../../support/processes';
import { scratchFolder } from '../../support/scratch';
import { teamWith } from '../../system/support/team';
import { startFaultyProxy } from './faulty-proxy';

const FAULTY_REQUESTS = 0.02;

/** False if the process has yet to come back from the last time. */
function kill(pid) {
  try {
    return process.kill(pid(), 'SIGKILL');
  } catch {
    return false;
  }
}

function keepRunner(name, url, token) {
  const env = { INQUEST_TOKEN: token, INQUEST_DATA_DIR: scratchFolder() };
  const runner = { name, process: null };
  function start() {
    const { child, exited } = runInquest(['runner', '--url', url, '--name', name, '--concurrency', '1'], env);
    runner.process = child;
    return { ended: exited.then(() => `${name} ended.`), stop: async () => void (child.kill('SIGKILL'), await exited) };
  }
  onTestFinished(keepRunning(start(), start));
  return runner;
}

/** Two copies of the app on one Postgres, three runners behind a faulty balancer, and the ways to hurt them. */
export async function startCluster(random, settings = {}) {
  const shared = {
    ...settings,
    INQUEST_SECRET: 'the same for both copies of the app',
    INQUEST_ADMIN_TOKEN: 'the-admin-token-of-the-cluster',
  };
  const first = await startInstance({ env: shared, runner: false });
  onTestFinished(first.stop);
  const second = await startInstance({ env: { ...shared, DATABASE_URL: first.databaseUrl }, runner: false });
  onTestFinished(second.stop);
  const proxy = await startFaultyProxy([first.url, second.url], random, FAULTY_REQUESTS);
  onTestFinished(proxy.stop);

  const team = teamWith(first.adminToken, first.url);
  const { secret } = await team.call(api.createToken, { body: { name: 'Runners', kind: 'runner' } });
  const runners = ['One', 'Two', 'Three'].map((name) => keepRunner(name, proxy.url, secret));
  const sql = (text, values) => query(first.databaseUrl, text, values);

  /** One that is at work, since an idle one has nothing to lose. */
  async function busyRunner() {
    const rows = await sql(`SELECT name FROM "Job" JOIN "Runner" r ON r.id = "runnerId" WHERE state = 'running'`).catch(
      () => [],
    );
    const busy = runners.filter(({ name, frozen }) => !frozen && rows.some((row) => row.name === name));
    return busy[Math.floor(random() * busy.length)];
  }

  const thawing = [];
  const faults = {
    'killed app': () => kill(() => appOf(random() < 0.5 ? first : second)),
    'killed Postgres': () => kill(() => postgresOf(first)),
    'killed runner': async () => (await busyRunner())?.process.kill('SIGKILL'),
    async 'frozen runner'() {
      const runner = await busyRunner();
      const child = runner?.process;
      if (!child?.kill('SIGSTOP')) return false;
      runner.frozen = true;
      // Past the lease, and past the time that the queue takes to notice.
      return thawing.push(
        delay((LEASE_SECONDS + 12) * 1000).then(() => ((runner.frozen = false), child.kill('SIGCONT'))),
      );
    },
  };
  return {
    team,
    balanced: teamWith(first.adminToken, proxy.url),
    proxy,
    sql,
    faults,
    thawed: () => Promise.all(thawing),
  };
}
