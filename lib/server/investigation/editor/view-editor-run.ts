import type { EditorResult } from '@/lib/contracts/editor';
import type { EditorRun } from '@/lib/contracts/editor-api';
import type { Prisma } from '@/lib/server/generated/client';
import type { Caller } from '@/lib/server/identity/caller';
import { runFinder, withoutBulk } from '@/lib/server/issues/evidence/run-summary';
import { db, found } from '@/lib/server/platform/db';
import { exampleOf } from '@/lib/server/platform/read-columns';
import { jobParts } from '@/lib/server/runners/job-summary';
import { whyWaiting } from '@/lib/server/runners/waiting-jobs';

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
export async function getEditor(caller: Caller, issueId: string): Promise<{ run: EditorRun | null }> {
  const where = { id: issueId, teamId: caller.teamId };
  const example = exampleOf(found(await db().issue.findUnique({ where, select: { example: true } }), 'issue'));
  const shown = [{ ownerId: null }, { ownerId: ownerOf(caller) }, ...(example ? [{ jobId: example.runId }] : [])];
  const row = await db().editorRun.findFirst({
    where: { job: { issueId }, OR: shown },
    orderBy: { jobId: 'desc' },
    include,
  });
  return { run: row && (await view(row)) };
}
