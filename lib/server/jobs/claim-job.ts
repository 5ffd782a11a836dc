import { setTimeout as sleep } from 'node:timers/promises';
import type { Job, RunnerInfo } from '@/lib/contracts/runner-protocol';
import type { Caller } from '../auth/caller';
import type { Runner } from '../generated/client';
import { subscribe } from '../live/bus';
import { agentsLeftToOthers } from '../runners/agents-left-to-others';
import { registerRunner } from '../runners/register-runner';
import { describeJob } from './describe-job';
import { FOR_NEW_RUNNERS } from './enqueue';
import { endJob } from './finish-job';
import { ensureQueue, queue, queueOf } from './queue';
import { startAttempt } from './start-attempt';

/** A job whose lease ran out comes back unannounced, so a waiting runner also looks this often. */
const LOOK_AGAIN_MS = 3000;

async function takeNext(runner: Runner, info: RunnerInfo): Promise<Job | null> {
  const boss = await queue();
  const ignoreGroups = [
    ...(await agentsLeftToOthers(runner.teamId, info)),
    ...(info.protocol ? [] : [FOR_NEW_RUNNERS]),
  ];
  for (;;) {
    const [lease] = await boss.fetch(queueOf(runner.teamId), { ignoreGroups });
    if (!lease) return null;
    const row = await startAttempt(runner, { id: lease.id, attempt: lease.retryCount + 1 });
    if (!row) {
      await boss.complete(queueOf(runner.teamId), lease.id);
      continue;
    }
    const job = await describeJob(row);
    if (!('problem' in job)) return job;
    await endJob(row, { type: 'blocked', reason: job.problem, cause: job.cause, runIds: [] });
  }
}

export async function claimJob(
  { teamId }: Caller,
  { runner: info, waitSeconds }: { runner: RunnerInfo; waitSeconds: number },
  disconnected: AbortSignal,
): Promise<Job | null> {
  const runner = await registerRunner(teamId, info);
  await ensureQueue(teamId);
  const deadline = Date.now() + waitSeconds * 1000;
  let woken = new AbortController();
  const wake = () => woken.abort();
  const unsubscribe = await subscribe(teamId, ({ topic }) => topic === 'job' && wake(), wake);
  try {
    while (!disconnected.aborted) {
      woken = new AbortController();
      const job = await takeNext(runner, info);
      if (job || Date.now() >= deadline) return job;
      const pause = Math.min(LOOK_AGAIN_MS, deadline - Date.now());
      await sleep(pause, null, { signal: woken.signal }).catch(() => null);
    }
    return null;
  } finally {
    unsubscribe();
  }
}
