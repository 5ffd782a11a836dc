import type { SourceKind } from '@/lib/server/generated/client';
import { asId, found, type Tx } from '@/lib/server/platform/db';
import type { Actor } from '@/lib/server/workflow/lock-issue';
import { fileIssue, type Filing } from './create-issue';

export interface IssueSource {
  kind: SourceKind;
  key: string;
  label: string;
  url?: string | null;
  commit?: string | null;
}

/** Files the report unless its project has an issue from that source. Then nothing changes, and that one is named. */
export async function fileFromSource(tx: Tx, reporter: Actor, source: IssueSource, report: Filing) {
  // Filing takes this lock anyway. Taken first, it makes two deliveries of one source wait for each other.
  const [project] = await tx.$queryRaw<{ id: string }[]>`
    SELECT id FROM "Project" WHERE id = ${asId(report.projectId, 'project')}::uuid AND "teamId" = ${reporter.teamId}::uuid
    FOR NO KEY UPDATE`;
  const identity = { projectId: found(project, 'project').id, kind: source.kind, key: source.key };
  const known = await tx.source.findUnique({ where: { projectId_kind_key: identity } });
  if (known) return { issueId: known.issueId, isNew: false };
  const issueId = await fileIssue(tx, reporter, report, { source: { create: { ...source, ...identity } } });
  return { issueId, isNew: true };
}
