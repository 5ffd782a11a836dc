import type { EditorRun, NewEditorRun } from '@/lib/contracts/editor-api';
import { ApiError } from '@/lib/contracts/errors';
import type { JobResult } from '@/lib/contracts/runner-protocol';
import { EDITOR_LIMITS } from '@/lib/domain/defaults';
import { refusalOf } from '@/lib/domain/workflow/refusals';
import type { Job } from '@/lib/server/generated/client';
import type { Caller } from '@/lib/server/identity/caller';
import { db, type Tx } from '@/lib/server/platform/db';
import { exampleOf } from '@/lib/server/platform/read-columns';
import { cancelJobs, enqueueJob } from '@/lib/server/runners/enqueue';
import { announceJob } from '@/lib/server/runners/hold-job';
import { announce } from '@/lib/server/platform/bus';
import { withIssue } from '@/lib/server/workflow/lock-issue';
import { wrongEnding } from '../stored-result';
import { findEditorRun, getEditorRun, ownerOf } from './view-editor-run';

/** Long enough for a runner to hear that its job was cancelled, or to repeat its last write. */
const KEEP_ENDED_MS = 60_000;

/** Runs are a person's scratch work, and no evidence. */
async function dropOldRuns(tx: Tx, issueId: string, ownerId: string | null): Promise<void> {
  const example = exampleOf(await tx.issue.findUniqueOrThrow({ where: { id: issueId }, select: { example: true } }));
  const old = await tx.job.findMany({
    where: { issueId, kind: 'editor', editorRun: { ownerId } },
    orderBy: { id: 'desc' },
    skip: EDITOR_LIMITS.runsKept,
    select: { id: true },
  });
  const ids = old.map(({ id }) => id).filter((id) => id !== example?.runId);
  await tx.job.deleteMany({ where: { id: { in: ids }, endedAt: { lt: new Date(Date.now() - KEEP_ENDED_MS) } } });
}

/** It takes the place of the caller's own run that is still under way, and of nobody else's. */
export async function runInEditor(caller: Caller, issueId: string, input: NewEditorRun): Promise<EditorRun> {
  const ownerId = ownerOf(caller);
  const id = await withIssue(caller, issueId, async (tx, { teamId, projectId, workflow }) => {
    const refusal = refusalOf(workflow, { type: 'corrected', gateProblem: null });
    if (refusal) throw new ApiError('conflict', refusal.replace('change its report', 'run code in its editor'));
    await cancelJobs(tx, teamId, { issueId, kind: 'editor', editorRun: { ownerId } });
    const jobId = await enqueueJob(tx, { teamId, projectId, issueId, kind: 'editor' });
    const code = input.code?.replace(/\r\n?/g, '\n');
    await tx.editorRun.create({ data: { jobId, ownerId, ownerName: caller.name, code, language: input.language } });
    await dropOldRuns(tx, issueId, ownerId);
    await announce(tx, teamId, { topic: 'issue', id: issueId });
    return jobId;
  });
  return getEditorRun(caller, id);
}

export async function cancelEditorRun(caller: Caller, id: string): Promise<EditorRun> {
  const { job, ownerId } = await findEditorRun(caller, id);
  if (ownerId !== ownerOf(caller)) throw new ApiError('forbidden', 'Only whoever started a run can cancel it.');
  await db().$transaction(async (tx) => {
    await cancelJobs(tx, caller.teamId, { id });
    await announceJob(tx, job);
  });
  return getEditorRun(caller, id);
}

/** Gives why the job has no result, if it has none. */
export async function storeEditorRun(tx: Tx, job: Job, ending: JobResult): Promise<string | null> {
  if (ending.type !== 'editor_ran' && ending.type !== 'blocked') throw wrongEnding(job, ending);
  const data = ending.type === 'blocked' ? { runIds: ending.runIds } : { result: ending.editor };
  await tx.editorRun.update({ where: { jobId: job.id }, data });
  await announceJob(tx, job);
  return ending.type === 'blocked' ? ending.reason : null;
}
