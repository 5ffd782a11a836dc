import { groupBy } from '../group-by';
import { SEVERITIES, type Severity } from '../vocabulary';

interface Member {
  severity: Severity;
  /** Where its cause is, or is suspected. */
  file: string | null;
}

/** Groups issues by file, since their fixes may conflict. The group with the most severe issue comes first. */
export function orderBatch<Issue extends Member>(issues: readonly Issue[]): { file: string | null; issues: Issue[] }[] {
  const bySeverity = issues.toSorted((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
  return [...groupBy(bySeverity, ({ file }) => file)].map(([file, members]) => ({ file, issues: members }));
}
