import type { Issue } from '@/lib/contracts/issue';
import { getTrail } from '../records/get-trail';
import { debugReport } from './debug-report';
import { incidentReport } from './incident-report';
import { investigationReport } from './investigation-report';

/** The second commit of a fix branch, for a project that keeps its reports in its repository. */
export async function reportsToCommit(teamId: string, issue: Issue, folder: string) {
  const trail = await getTrail({ teamId }, issue.id);
  const reports = {
    debug: debugReport(issue, trail),
    investigation: investigationReport(issue),
    incident: incidentReport(issue, trail),
  };
  return {
    message: `Add the reports of ${issue.key}\n\nInquest-Issue: ${issue.key}\n`,
    files: Object.fromEntries(
      Object.entries(reports).map(([kind, text]) => [`${folder}/${issue.key}/${kind}.md`, `${text}\n`]),
    ),
  };
}
