import type { Triage, TriageChange, TriageResult } from '@/lib/contracts/board';
import { ApiError } from '@/lib/contracts/errors';
import { LIMITS } from '@/lib/domain/defaults';
import type { Caller } from '@/lib/server/identity/caller';
import { actOnIssue } from '@/lib/server/investigation/steering/act-on-issue';
import { db, notFound } from '@/lib/server/platform/db';
import { createBatch } from '../batches/create-batch';
import { setProperty } from './set-properties';

type Named = { id: string; key: string; projectId: string };

function apply(caller: Caller, id: string, change: Exclude<TriageChange, { action: 'batch' }>) {
  const isProperty = change.action === 'assign' || change.action === 'label' || change.action === 'severity';
  return isProperty ? setProperty(caller, id, change) : actOnIssue(caller, id, change);
}

/** A batch is of one project: that of most of the issues. The others are told so. */
async function batchUp(caller: Caller, name: string, issues: Named[], refusals: Map<string, ApiError>) {
  const ofProject = (projectId: string) => issues.filter((issue) => issue.projectId === projectId);
  const [largest = []] = [...new Set(issues.map(({ projectId }) => projectId))]
    .map(ofProject)
    .sort((a, b) => b.length - a.length);
  if (largest.length < 2) throw new ApiError('invalid', 'A batch needs at least two issues of one project.');
  const members = largest.slice(0, LIMITS.batch);
  for (const issue of issues.filter((other) => !members.includes(other))) {
    const why = largest.includes(issue) ? `holds at most ${LIMITS.batch} issues` : 'is of another project';
    refusals.set(issue.id, new ApiError('conflict', `The batch ${why}.`));
  }
  return (await createBatch(caller, { name, issueIds: members.map(({ id }) => id) })).id;
}

/** Each issue has a transaction of its own, so that one refusal does not undo the rest. */
export async function triageIssues(caller: Caller, { issueIds, change }: Triage): Promise<TriageResult> {
  const ids = [...new Set(issueIds.map((id) => id.toLowerCase()))];
  const rows = await db().issue.findMany({
    where: { id: { in: ids }, teamId: caller.teamId },
    select: { id: true, key: true, projectId: true },
  });
  const issues = ids.flatMap((id) => rows.find((row) => row.id === id) ?? []);
  if (issues.length === 0) throw notFound('issue');

  const refusals = new Map<string, ApiError>();
  let batchId = null;
  if (change.action === 'batch') batchId = await batchUp(caller, change.name, issues, refusals);
  else {
    for (const { id } of issues) {
      await apply(caller, id, change).catch((error: unknown) => {
        if (!(error instanceof ApiError)) throw error;
        refusals.set(id, error);
      });
    }
  }
  const results = ids.map((id) => {
    const key = issues.find((issue) => issue.id === id)?.key ?? null;
    const error = key ? refusals.get(id) : notFound('issue');
    return { id, key, error: error ? { code: error.code, message: error.message } : null };
  });
  return { results, batchId };
}
