import { setTimeout as sleep } from 'node:timers/promises';
import type { Job, RunnerInfo } from '@/lib/contracts/runner-protocol';
import { projectCodeOn } from '@/lib/domain/runners/unconfined';
import type { Runner } from '@/lib/server/generated/client';
import type { Caller } from '@/lib/server/identity/caller';
import { EVERY_TEAM, subscribe } from '@/lib/server/platform/bus';
import { db } from '@/lib/server/platform/db';
import { onShutdown, shuttingDown } from '@/lib/server/platform/shutdown';
import { takeBack } from '@/lib/server/runners/allow-unconfined';
import { registerRunner } from '@/lib/server/runners/register-runner';
import { isShared, otherTeamsWithJobs } from '@/lib/server/runners/sharing';
import { ensureQueue } from '@/lib/server/runners/team-queue';
import { takeJob, type Claimant } from './take-job';

/** A job whose lease ran out comes back unannounced, so a waiting runner also looks this often. */
const POLL_MS = 3000;

async function takeNext(caller: Caller, runner: Claimant): Promise<Job | null> {
  const own = await takeJob(runner.teamId, runner);
  if (own || !(await isShared(caller, runner))) return own;
  for (const teamId of await otherTeamsWithJobs(runner)) {
    const job = await takeJob(teamId, runner);
    if (job) return job;
  }
  return null;
}

interface Claimed {
  job: Job | null;
  unconfined: boolean;
}

const NO_JOB: Claimed = { job: null, unconfined: false };

async function whoAllowedUnconfined({ id, tokenId }: Runner): Promise<string | null> {
  return (await db().runner.findUnique({ where: { id, tokenId, sandbox: 'none' } }))?.unconfinedBy ?? null;
}

/** An owner may allow a runner to go without a sandbox, or withdraw that, while it waits or even as it takes a job. */
async function takeAsAllowed(caller: Caller, runner: Claimant): Promise<Claimed> {
  if (['sandboxed', 'allowed_by_setting'].includes(projectCodeOn(runner))) {
    return { job: await takeNext(caller, runner), unconfined: false };
  }
  const unconfinedBy = await whoAllowedUnconfined(runner);
  const job = await takeNext(caller, { ...runner, unconfinedBy });
  if (!job || unconfinedBy === null) return { job, unconfined: false };
  if ((await whoAllowedUnconfined(runner)) !== null) return { job, unconfined: true };
  await takeBack(caller, job);
  return NO_JOB;
}

export async function claimJob(
  caller: Caller,
  { runner: info, waitSeconds, editorOnly }: { runner: RunnerInfo; waitSeconds: number; editorOnly?: boolean },
  { address, disconnected }: { address: string; disconnected: AbortSignal },
): Promise<Claimed> {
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
      const claimed = await takeAsAllowed(caller, { ...runner, editorOnly });
      if (claimed.job || Date.now() >= deadline) return claimed;
      const pause = Math.min(POLL_MS, deadline - Date.now());
      await sleep(pause, null, { signal: woken.signal }).catch(() => null);
      // A wait outlasts the check of its token. The runner's next request is refused.
      if ((await db().token.count({ where: { id: caller.tokenId } })) === 0) break;
    }
    return NO_JOB;
  } finally {
    forget();
    unsubscribe();
  }
}
