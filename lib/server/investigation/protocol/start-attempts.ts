import { db, type Tx } from '@/lib/server/platform/db';
import type { Job, Runner } from '@/lib/server/generated/client';
import { announce } from '@/lib/server/platform/bus';
import { signalsOf, type Attempt } from '@/lib/server/runners/hold-job';
import { ATTEMPTS } from '@/lib/server/runners/team-queue';

export type Assignment = Attempt & { runner: Runner };

/** An earlier attempt's runs and log stay; its findings do not. */
async function clearEarlierAttempt(tx: Tx, { id, attempt }: Job): Promise<void> {
  const ofJob = { where: { jobId: id } };
  await tx.probe.deleteMany(ofJob);
  await tx.suspect.deleteMany(ofJob);
  await tx.hypothesis.deleteMany(ofJob);
  await tx.check.deleteMany(ofJob);
  const text = `\nThe last attempt did not finish. This is attempt ${attempt} of ${ATTEMPTS}.\n`;
  await tx.logChunk.create({ data: { jobId: id, text } });
}

const isRetry = ({ attempt }: Attempt) => attempt > 1;

async function start(tx: Tx, teamId: string, assignments: Assignment[]): Promise<Job[]> {
  const given = assignments.map(({ id, attempt, runner }) => ({
    id,
    attempt,
    runner: runner.id,
    sandbox: runner.sandbox,
  }));
  const jobs = await tx.$queryRaw<Job[]>`
    UPDATE "Job" job
    SET state = 'running', attempt = given.attempt, "runnerId" = given.runner, sandbox = given.sandbox,
      events = 0, "logSize" = 0, summary = NULL, "startedAt" = ${new Date().toISOString()}::timestamptz
    FROM json_to_recordset(${JSON.stringify(given)}::json) given (id uuid, attempt int, runner uuid, sandbox "Sandbox")
    WHERE job.id = ANY(${given.map(({ id }) => id)}::uuid[]) AND job.id = given.id AND job.state IN ('queued', 'running')
    RETURNING job.*`;
  for (const job of jobs.filter(isRetry)) await clearEarlierAttempt(tx, job);
  await announce(tx, teamId, ...jobs.flatMap(signalsOf));
  return jobs;
}

/** Gives each job to its runner, and leaves out those that ended meanwhile. First attempts are one write, and need no transaction. */
export const startAttempts = (teamId: string, assignments: Assignment[]): Promise<Job[]> =>
  assignments.some(isRetry)
    ? db().$transaction((tx) => start(tx, teamId, assignments))
    : start(db(), teamId, assignments);
