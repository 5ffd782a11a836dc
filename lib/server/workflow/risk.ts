import { Assessment } from '@/lib/contracts/judgement';
import { RiskFields, type Risk } from '@/lib/contracts/standing';
import { assessIssue, inputsOf, type SourcedAssessment } from '@/lib/domain/issues/assessment';
import { textOfReport } from '@/lib/domain/issues/report-text';
import { riskScore, severityOf } from '@/lib/domain/issues/risk';
import type { Severity } from '@/lib/domain/vocabulary';
import type { Answer, Assessment as AssessmentRow, Issue } from '../generated/client';
import type { Tx } from '../platform/db';
import { reportOf } from '../platform/read-columns';

type Row = Issue & { answers: Answer[]; jobs: { assessment: AssessmentRow | null }[] };

export const correctionsOf = ({ riskCorrections }: Pick<Issue, 'riskCorrections'>) =>
  riskCorrections as Partial<SourcedAssessment>;

export function agentsAssessment({ assessed, jobs }: Row) {
  const row = assessed ? jobs.findLast((job) => job.assessment)?.assessment : null;
  return row ? { ...Assessment.parse(row), author: row.author } : null;
}

export function viewRisk(row: Row, pinned: boolean): Risk {
  const corrections = correctionsOf(row);
  const assessed = assessIssue({
    reportText: textOfReport(reportOf(row)),
    reach: row.reach ?? undefined,
    pinned,
    agent: agentsAssessment(row),
    corrections,
  });
  return {
    ...assessed,
    score: riskScore(inputsOf(assessed)),
    corrected: RiskFields.keyof().options.filter((key) => key in corrections),
  };
}

/** Stored, since the queue and the lists go by it. */
export async function refreshSeverity(tx: Tx, id: string): Promise<Severity> {
  const jobs = { where: { kind: 'assess' }, orderBy: { id: 'asc' }, select: { assessment: true } } as const;
  const row = await tx.issue.findUniqueOrThrow({ where: { id }, include: { answers: true, jobs } });
  const severity = row.severityOverride ?? severityOf(inputsOf(viewRisk(row, false)), row.lane);
  await tx.issue.updateMany({ where: { id }, data: { severity } });
  return severity;
}
