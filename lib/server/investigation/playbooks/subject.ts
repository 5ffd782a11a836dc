import type { Issue } from '@/lib/contracts/issue';
import type { Inspection } from '@/lib/contracts/project-config';
import type { Subject } from '@/lib/domain/investigation/playbooks';
import { textOfReport } from '@/lib/domain/issues/report-text';
import type { IssueRow } from '@/lib/server/issues/view/issue-row';
import { reportOf } from '@/lib/server/platform/read-columns';

/** Further down the ranking, a line is rarely the fault. */
const TOP_SUSPECTS = 3;

export function subjectOf(row: IssueRow, { assessment, risk, diagnosis, suspects }: Issue): Subject {
  const text = textOfReport(reportOf(row));
  const places = [...(diagnosis?.at ? [diagnosis.at] : []), ...suspects.slice(0, TOP_SUSPECTS)];
  return {
    text,
    files: [...new Set(places.map(({ file }) => file))],
    project: row.project.key,
    stacks: (row.project.inspection as Inspection | null)?.stacks ?? [],
    problemType: risk.problemType.value,
    category: diagnosis?.bugCategory ?? assessment?.category ?? null,
  };
}
