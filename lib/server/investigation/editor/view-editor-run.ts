import type { EditorResult } from '@/lib/contracts/editor';
import type { Editor, EditorRun } from '@/lib/contracts/editor-api';
import { UNREPRODUCED } from '@/lib/domain/workflow/available-actions';
import type { Prisma } from '@/lib/server/generated/client';
import type { Caller } from '@/lib/server/identity/caller';
import { runFinder, withoutBulk } from '@/lib/server/issues/evidence/run-summary';
import { db, found } from '@/lib/server/platform/db';
import { exampleOf } from '@/lib/server/platform/read-columns';
import { jobParts } from '@/lib/server/runners/job-summary';
import { whyWaiting } from '@/lib/server/runners/waiting-jobs';
import { expectationInWords } from './expectation-in-words';

const include = { job: { include: { ...jobParts, runs: withoutBulk } } } satisfies Prisma.EditorRunInclude;

/** Each person, and each token, has an editor of their own. */
export const ownerOf = ({ userId, tokenId }: Caller) => userId ?? tokenId ?? null;

async function view({ job, ...row }: Prisma.EditorRunGetPayload<{ include: typeof include }>): Promise<EditorRun> {
  const hasFailed = job.state === 'finished' && row.result === null;
  return {
    id: job.id,
    by: row.ownerName,
    code: row.code,
    state: job.state,
    progress: job.state === 'running' ? job.summary : null,
    noRunner: job.state === 'queued' ? await whyWaiting(job) : null,
    result: row.result as EditorResult | null,
    failure: hasFailed ? { reason: job.summary ?? '', runs: runFinder(job.runs)(row.runIds) } : null,
    queuedAt: job.queuedAt.toISOString(),
  };
}

export const findEditorRun = async ({ teamId }: Caller, jobId: string) =>
  found(await db().editorRun.findUnique({ where: { jobId, job: { teamId } }, include }), 'run');

export const getEditorRun = async (caller: Caller, id: string) => view(await findEditorRun(caller, id));

/** The newest of the caller's runs, Inquest's own, and the one that the issue's reproducer was made from. */
export async function getEditor(caller: Caller, issueId: string): Promise<Editor> {
  const where = { id: issueId, teamId: caller.teamId };
  const select = { example: true, stopReason: true, stopDetail: true };
  const issue = found(await db().issue.findUnique({ where, select }), 'issue');
  const example = exampleOf(issue);
  const shown = [{ ownerId: null }, { ownerId: ownerOf(caller) }, ...(example ? [{ jobId: example.runId }] : [])];
  const row = await db().editorRun.findFirst({
    where: { job: { issueId }, OR: shown },
    orderBy: { jobId: 'desc' },
    include,
  });
  const isRefused = example?.runId === row?.jobId && UNREPRODUCED.some((reason) => reason === issue.stopReason);
  const run = row && (await view(row));
  const at = example && isRefused && run?.result?.points[example.expectation.point];
  if (!at) return { run, refusal: null };
  const { expectation } = example;
  const passes = `${expectationInWords(expectation, at)} That held in every run, so the bug did not show.`;
  return { run, refusal: { expectation, reason: issue.stopDetail ?? passes } };
}
