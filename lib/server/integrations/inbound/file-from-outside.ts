import type { Report } from '@/lib/contracts/report';
import { fileFromSource, type IssueSource } from '@/lib/server/issues/intake/file-from-source';
import { found, type Tx } from '@/lib/server/platform/db';
import { actorNamed } from '@/lib/server/workflow/lock-issue';
import type { Integration } from '../../generated/client';

/** A report that no member has read. It never starts by itself. */
export const fileFromOutside = (
  tx: Tx,
  { teamId, projectId }: Integration,
  reporter: string,
  source: IssueSource,
  report: Omit<Report, 'answers'>,
) =>
  fileFromSource(tx, actorNamed(teamId, reporter), source, {
    ...report,
    projectId: found(projectId, 'project'),
    start: false,
  });
