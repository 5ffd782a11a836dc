import type { Issue } from '@/lib/contracts/issue';
import { getTrail } from '@/lib/server/issues/evidence/get-trail';
import { toMarkdown } from './to-markdown';
import { writeReport } from './write-report';

const KINDS = ['debug', 'investigation', 'incident'] as const;

/** The second commit of a fix branch, for a project that keeps its reports in its repository. */
export async function reportsToCommit(teamId: string, issue: Issue, folder: string) {
  const trail = await getTrail({ teamId }, issue.id);
  return {
    message: `Add the reports of ${issue.key}\n\nInquest-Issue: ${issue.key}\n`,
    files: Object.fromEntries(
      KINDS.map((kind) => [`${folder}/${issue.key}/${kind}.md`, toMarkdown(writeReport(kind, issue, trail))]),
    ),
  };
}
