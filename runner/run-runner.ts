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
  /** How many jobs it works on at once. One from the reproducer editor may come on top. */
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

interface Claimed {
  job: Job;
  unconfined: boolean;
}

/**
 * Waits for the next job through any outage of the app. Null once `stop` is aborted. With `editorWhile`, it asks only
 * for a job from the editor, and only while that holds.
 */
async function nextJob(
  call: Call,
  { url, say, dataDir }: RunnerOptions,
  describe: () => RunnerInfo,
  stop: AbortSignal,
  editorWhile?: () => boolean,
): Promise<Claimed | null> {
  const reason = 'disk_full';
  // Only a courtesy: the app may be away.
  const tellApp = () =>
    within(WAIT_SECONDS, call)(runnerApi.pause, { body: { runner: describe(), reason } }, stop).catch(() => null);
  for (let failures = 0; !stop.aborted && (editorWhile?.() ?? true);) {
    await waitForSpace(dataDir, { say, tellApp, stop });
    try {
      const body = { runner: describe(), waitSeconds: failures ? 0 : WAIT_SECONDS, editorOnly: Boolean(editorWhile) };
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
  const isFull = () => inHand.size >= concurrency;

  async function work({ job, unconfined }: Claimed): Promise<void> {
    const machine = { dataDir, sandbox, sampleOnly: needsPermission && !unconfined };
    const started = Date.now();
    const ending = await warmer.around(job, machine, () => runJob(job, call, machine, abort));
    const how = needsPermission && unconfined ? ', without a sandbox as an owner allowed' : '';
    if (ending) say(`${labelOf(job)}, ${ending}${how} (${((Date.now() - started) / 1000).toFixed(1)} s)`);
  }

  /** Investigations hold their places for minutes, which a person at the editor should not have to wait for. */
  async function serveEditor(): Promise<void> {
    // A refusal ends the runner at its next ordinary claim.
    const next = () => nextJob(call, options, describe, stop, isFull).catch(() => null);
    for (let claimed; (claimed = await next());) await work(claimed);
  }

  let serving: Promise<unknown> | null = null;
  try {
    for (let claimed; (claimed = await nextJob(call, options, describe, stop));) {
      const working: Promise<unknown> = work(claimed).then(() => inHand.delete(working));
      inHand.add(working);
      if (!isFull()) continue;
      serving ??= serveEditor().then(() => (serving = null));
      await Promise.race(inHand);
    }
  } finally {
    clearInterval(trimming);
    await Promise.all([...inHand, serving]);
    await warmer.close();
  }
}
