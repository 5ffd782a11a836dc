import type { ReportKind } from '@/lib/contracts/history-api';
import type { Caller } from '@/lib/server/identity/caller';
import { getTrail } from '@/lib/server/issues/evidence/get-trail';
import { getIssue } from '@/lib/server/issues/view/get-issue';
import { toMarkdown } from './to-markdown';
import { writeReport } from './write-report';

export async function getReportDocument(caller: Caller, issueId: string, kind: ReportKind) {
  const [issue, trail] = await Promise.all([getIssue(caller, issueId), getTrail(caller, issueId)]);
  return writeReport(kind, issue, trail);
}

export async function getReport(caller: Caller, issueId: string, kind: ReportKind) {
  const report = await getReportDocument(caller, issueId, kind);
  return { name: `${report.issueKey}-${kind}.md`, content: toMarkdown(report) };
}
