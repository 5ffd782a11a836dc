import { setTimeout as sleep } from 'node:timers/promises';
import type { Job, RunnerInfo } from '@/lib/contracts/runner-protocol';
import type { Caller } from '../auth/caller';
import { db } from '../db';
import type { Runner } from '../generated/client';
import { EVERY_TEAM, subscribe } from '../live/bus';
import { onShutdown, shuttingDown } from '../operations/shutdown';
import { registerRunner } from '../runners/register-runner';
import { isShared, otherTeamsWithJobs } from '../runners/sharing';
import { ensureQueue } from './queue';
import { takeJob } from './take-job';

/** A job whose lease ran out comes back unannounced, so a waiting runner also looks this often. */
const LOOK_AGAIN_MS = 3000;

async function takeNext(caller: Caller, runner: Runner): Promise<Job | null> {
  const own = await takeJob(runner.teamId, runner);
  if (own || !(await isShared(caller, runner))) return own;
  for (const teamId of await otherTeamsWithJobs(runner)) {
    const job = await takeJob(teamId, runner);
    if (job) return job;
  }
  return null;
}

export async function claimJob(
  caller: Caller,
  { runner: info, waitSeconds }: { runner: RunnerInfo; waitSeconds: number },
  { address, disconnected }: { address: string; disconnected: AbortSignal },
): Promise<Job | null> {
  const { teamId } = caller;
  const runner = await registerRunner(caller, info, { address, diskFull: false });
  await ensureQueue(teamId);
  const deadline = Date.now() + waitSeconds * 1000;
  let woken = new AbortController();
  const wake = () => woken.abort();
  const channel = (await isShared(caller, runner)) ? EVERY_TEAM : teamId;
  const unsubscribe = await subscribe(channel, ({ topic }) => topic === 'job' && wake(), wake);
  const forget = onShutdown(wake);
  try {
    while (!disconnected.aborted && !shuttingDown().aborted) {
      woken = new AbortController();
      const job = await takeNext(caller, runner);
      if (job || Date.now() >= deadline) return job;
      const pause = Math.min(LOOK_AGAIN_MS, deadline - Date.now());
      await sleep(pause, null, { signal: woken.signal }).catch(() => null);
      // A wait outlasts the check of its token. The runner's next request is refused.
      if ((await db().token.count({ where: { id: caller.tokenId } })) === 0) break;
    }
    return null;
  } finally {
    forget();
    unsubscribe();
  }
}
