import type { AuditArea, AuditEntry } from '@/lib/contracts/team-people';
import { db } from '@/lib/server/platform/db';
import { pageQuery, toPage, type PageRequest } from '@/lib/server/platform/paging';
import type { Caller } from '../caller';

export async function listAudit({ teamId }: Caller, query: PageRequest & { area?: AuditArea }) {
  const { after, window } = pageQuery(query);
  const where = { teamId, area: query.area, ...after };
  const rows = await db().auditEntry.findMany({ ...window, where, omit: { teamId: true } });
  return toPage(rows, query, (row): AuditEntry => ({ ...row, at: row.at.toISOString() }));
}
