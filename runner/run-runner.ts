import { setTimeout as sleep } from 'node:timers/promises';
import type { Call } from '@/lib/contracts/call';
import { PROTOCOL, runnerApi, type Job, type RunnerInfo } from '@/lib/contracts/runner-protocol';
import { version } from '@/package.json';
import { runnableAgents } from './investigators/agents/programs';
import { connectRunner } from './worker/connect-runner';
import { explainOutage, explainRefusal } from './worker/explain-failure';
import { runJob } from './worker/run-job';
import { createWarmer } from './worker/warm-up';
import { isTransient, pauseAfter, within } from './worker/uplink';
import { Refusal } from './job/refusal';
import { describeSandbox, isUnconfinedByChoice } from './sandbox/describe-sandbox';
import { detectSandbox } from './workspace/detect-sandbox';
import type { Say } from './job/say';
import { trimCaches } from './workspace/trim-caches';
import { waitForSpace } from './workspace/wait-for-space';

export { checkMachine } from './worker/doctor';
export * as local from './local';
export { detectSandbox };

export interface RunnerOptions {
  url: string;
  token: string;
  name: string;
  labels?: string[];
  dataDir: string;
  /** How many jobs it works on at once. */
  concurrency: number;
  /** Take no more jobs, and return when those in hand are done. */
  drain: AbortSignal;
  /** Hand the jobs in hand back, and return. */
  abort: AbortSignal;
  say: Say;
  /** For mirrors and cached dependencies. */
  diskBytes: number;
}

/** Shorter than the lease, so that an idle runner counts as online, and than any proxy's timeout. */
const WAIT_SECONDS = 20;
const TRIM_MS = 30 * 60_000;

/** Waits for the next job through any outage of the app. Null once `stop` is aborted. */
async function nextJob(
  call: Call,
  { url, say, dataDir }: RunnerOptions,
  describe: () => RunnerInfo,
  stop: AbortSignal,
): Promise<{ job: Job; unconfined: boolean } | null> {
  const reason = 'disk_full';
  // Only a courtesy: the app may be away.
  const tellApp = () =>
    within(WAIT_SECONDS, call)(runnerApi.pause, { body: { runner: describe(), reason } }, stop).catch(() => null);
  for (let failures = 0; !stop.aborted;) {
    await waitForSpace(dataDir, { say, tellApp, stop });
    try {
      const body = { runner: describe(), waitSeconds: failures ? 0 : WAIT_SECONDS };
      const { job, unconfined } = await within(2 * WAIT_SECONDS, call)(runnerApi.claim, { body }, stop);
      if (failures > 0) say(`Reached ${url}.`);
      failures = 0;
      if (job) return { job, unconfined };
    } catch (error) {
      if (stop.aborted) break;
      if (!isTransient(error)) throw new Refusal(explainRefusal(url, error as Error));
      if (failures === 0) say(explainOutage(url, error as Error), 'warn');
      await sleep(pauseAfter(failures++), null, { signal: stop }).catch(() => null);
    }
  }
  return null;
}

function labelOf(job: Job): string {
  if (job.kind === 'test_agent') return `${job.agent.name}: test`;
  return `${'issue' in job ? job.issue.key : 'Project'}: ${job.kind}`;
}

export async function runRunner(options: RunnerOptions): Promise<void> {
  const { url, token, name, labels = [], dataDir, concurrency, drain, abort, say, diskBytes } = options;
  const call = connectRunner(url, token);
  const sandbox = await detectSandbox();
  say(`Runner "${name}" ${describeSandbox(sandbox)}`, sandbox.kind === 'none' ? 'warn' : 'info');
  const needsPermission = sandbox.kind === 'none' && !isUnconfinedByChoice();

  const describe = (): RunnerInfo => ({
    name,
    labels,
    version,
    protocol: PROTOCOL,
    sandbox: sandbox.kind,
    unconfined: isUnconfinedByChoice(),
    agents: runnableAgents(sandbox),
  });
  const stop = AbortSignal.any([drain, abort]);
  const inHand = new Set<Promise<unknown>>();
  const trim = () =>
    void trimCaches(dataDir, diskBytes).catch((error: unknown) => say(`Cleaning up failed: ${error}`, 'warn'));
  const warmer = createWarmer();
  const trimming = setInterval(trim, TRIM_MS).unref();
  try {
    for (let claimed; (claimed = await nextJob(call, options, describe, stop));) {
      const { job, unconfined } = claimed;
      const machine = { dataDir, sandbox, sampleOnly: needsPermission && !unconfined };
      const label = labelOf(job);
      const started = Date.now();
      const work: Promise<unknown> = warmer
        .around(job, machine, () => runJob(job, call, machine, abort))
        .then((ending) => {
          const how = needsPermission && unconfined ? ', without a sandbox as an owner allowed' : '';
          if (ending) say(`${label}, ${ending}${how} (${((Date.now() - started) / 1000).toFixed(1)} s)`);
          inHand.delete(work);
        });
      inHand.add(work);
      if (inHand.size >= concurrency) await Promise.race(inHand);
    }
  } finally {
    clearInterval(trimming);
    await Promise.all(inHand);
    await warmer.close();
  }
}
