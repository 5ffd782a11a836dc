import type { Report } from '@/lib/contracts/report';
import { found, type Tx } from '../../db';
import type { Integration } from '../../generated/client';
import { fileFromSource, type Sighting } from '../../sources/file-from-source';

/** A report that no member has read. It never starts by itself. */
export const fileFromOutside = (
  tx: Tx,
  { teamId, projectId }: Integration,
  reporter: string,
  source: Sighting,
  report: Omit<Report, 'answers'>,
) =>
  fileFromSource(tx, { teamId, userId: null, name: reporter }, source, {
    ...report,
    projectId: found(projectId, 'project'),
    lane: 'standard',
    start: false,
    attachments: [],
  });
