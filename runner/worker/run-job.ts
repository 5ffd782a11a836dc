import type { Call } from '@/lib/contracts/call';
import { ApiError } from '@/lib/contracts/errors';
import { HEARTBEAT_SECONDS, runnerApi, type Job, type JobEvent, type JobResult } from '@/lib/contracts/runner-protocol';
import { secretsOf } from '../git/credential';
import { executeJob } from '../phases/execute-job';
import type { TeamBudget } from '../investigators/agents/agent-session';
import { createRedactor } from '../job/redaction/create-redactor';
import { Blocked } from '../job/blocked';
import type { Machine } from '../workspace/job-context';
import { createOutbox } from './outbox';
import { redactMessage } from '../job/redact-message';
import { isTransient, persistent, within } from './uplink';

/** A runner that is going down waits no longer than this to hand a job back; the lease covers the rest. */
const RELEASE_SECONDS = 3;

const isDiskFull = (error: unknown) => /ENOSPC|No space left on device/.test(String(error));

function messageOf(error: unknown): string {
  if (isDiskFull(error)) return 'its disk is full.';
  return error instanceof Error ? error.message : String(error);
}

const isStale = (error: unknown) => error instanceof ApiError && error.code === 'stale_attempt';

/** Takes one job from its claim to its end, and says in a word or two how that went: null if idle. Never throws. */
export async function runJob(job: Job, call: Call, machine: Machine, shutdown: AbortSignal): Promise<string | null> {
  const params = { id: job.id };
  const { attempt } = job;
  const lost = new AbortController();
  const signal = AbortSignal.any([lost.signal, shutdown]);
  const project = 'project' in job ? job.project : null;
  const redactor = createRedactor([...Object.values(project?.secrets ?? {}), ...secretsOf(project?.credential)]);
  const team: TeamBudget = {};
  const persist = persistent(call);

  const outbox = createOutbox(
    (from, events) => persist(runnerApi.record, { params, body: { attempt, from, events } }, signal),
    (error) => lost.abort(error),
  );
  const recorder = { record: (event: JobEvent) => outbox.record(redactMessage(event, redactor)) };

  const heartbeat = setInterval(() => {
    within(5 * HEARTBEAT_SECONDS, call)(runnerApi.heartbeat, { params, body: { attempt } }).then(
      ({ cancelled, monthly }) => {
        team.monthly = monthly;
        if (cancelled) lost.abort(new ApiError('stale_attempt', 'The job was cancelled.'));
      },
      (error: unknown) => isTransient(error) || lost.abort(error),
    );
  }, HEARTBEAT_SECONDS * 1000);

  try {
    const outcome = await executeJob(job, machine, { recorder, signal }, team).catch((error: unknown): JobResult => {
      if (error instanceof Blocked)
        return { type: 'blocked', reason: error.message, runIds: error.runIds, cause: error.stop };
      throw error;
    });
    await outbox.flush();
    const result = redactMessage(outcome, redactor);
    await persist(runnerApi.finish, { params, body: { attempt, result } }, signal);
    if (result.type === 'watched' && result.readings.length === 0) return null;
    return result.type.replaceAll('_', ' ');
  } catch (thrown) {
    const error: unknown = lost.signal.aborted ? lost.signal.reason : thrown;
    if (isStale(error)) return 'no longer wanted';
    if (!shutdown.aborted && !isDiskFull(error)) console.error(error);
    const reason = shutdown.aborted
      ? 'Its runner was shut down.'
      : `The runner failed: ${redactor.redact(messageOf(error))}`;
    await within(RELEASE_SECONDS, call)(runnerApi.release, { params, body: { attempt, reason } }).catch(() => null);
    return 'handed back';
  } finally {
    clearInterval(heartbeat);
    lost.abort();
  }
}
