import type { ReportKind } from '@/lib/contracts/history-api';
import type { Issue, TrailEntry } from '@/lib/contracts/issue';
import type { Caller } from '../auth/caller';
import { getIssue } from '../issues/get-issue';
import { getTrail } from '../records/get-trail';
import { debugReport } from './debug-report';
import { incidentReport } from './incident-report';
import { investigationReport } from './investigation-report';
import { blocks } from './markdown';
import { pullRequestText } from './pull-request';
import { heading, trailList } from './sections';

const WRITERS: Record<ReportKind, (issue: Issue, trail: TrailEntry[]) => string> = {
  debug: debugReport,
  investigation: investigationReport,
  incident: incidentReport,
  'pull-request': pullRequestText,
  trail: (issue, trail) => blocks(heading('Trail of', issue), trailList(trail)),
};

export async function getReport(caller: Caller, issueId: string, kind: ReportKind) {
  const [issue, trail] = await Promise.all([getIssue(caller, issueId), getTrail(caller, issueId)]);
  return { name: `${issue.key}-${kind}.md`, content: `${WRITERS[kind](issue, trail)}\n` };
}
