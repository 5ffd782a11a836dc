import type { LockedDiagnosis } from '@/lib/contracts/standing';
import { bugCategoryOf, confidencePercent, STRATEGIES } from '@/lib/domain/investigation/cause';
import { textOfReport } from '@/lib/domain/issues/report-text';
import { showsTheBug } from '@/lib/domain/investigation/reproduction';
import { scopeOf } from '@/lib/domain/investigation/scope';
import { count } from '@/lib/domain/text/words';
import { pick } from '@/lib/server/platform/pick';
import { reportOf } from '@/lib/server/platform/read-columns';
import { currentJobs, placeOf, type IssueRow } from './issue-row';
import type { Findings } from './view-findings';

function checklistOf(
  { reproduction, bisect, introducedBy, suspects, hypotheses }: Findings,
  strategy: string | null,
): LockedDiagnosis['checklist'] {
  const reproduced = reproduction !== null && showsTheBug(reproduction.verdict);
  const confirmed = hypotheses.filter(({ verdict }) => verdict === 'confirmed').length;
  const searched =
    bisect.length > 0 ? `${count(bisect.length, 'commit')} tested, and none blamed.` : 'No commit could be tested.';
  return [
    {
      item: 'Error read',
      done: suspects.length > 0,
      detail:
        suspects.length > 0
          ? `It leads to ${count(suspects.length, 'suspected line')}.`
          : 'It leads to no line of the project.',
    },
    {
      item: 'Reproduced',
      done: reproduced,
      detail: reproduced ? `In ${reproduction.failures} of ${reproduction.total} runs.` : 'There is no reproducer.',
    },
    {
      item: 'History checked',
      done: bisect.length > 0,
      detail: introducedBy ? `${introducedBy.sha.slice(0, 8)} brought it.` : searched,
    },
    {
      item: 'Cause confirmed',
      done: confirmed > 0,
      detail: `${confirmed} of ${count(hypotheses.length, 'hypothesis', 'hypotheses')} held.`,
    },
    { item: 'Strategy set', done: strategy !== null, detail: strategy ?? 'It follows from the cause.' },
  ];
}

export function viewDiagnosis(issue: IssueRow, findings: Findings): LockedDiagnosis | null {
  const row = currentJobs(issue).find((job) => job.diagnosis)?.diagnosis;
  if (!row) return null;
  const { summary, level, category, confidence } = row;
  const at = placeOf(row);
  const blastRadius = row.blastRadius.map(({ file, line, role, note }) => ({ file, line, role, note }));
  const addenda = row.addenda.map((addendum) => ({
    ...pick(addendum, 'id', 'author', 'text', 'confirmed', 'hash', 'addedAt'),
    at: placeOf(addendum),
  }));

  const shown = addenda.filter(({ confirmed }) => confirmed);
  const better = confidence === 'high' ? undefined : shown.at(-1);
  const cause = better
    ? { summary: better.text, at: better.at ?? at, confidence: 'medium' as const }
    : { summary, at, confidence };
  const percent = confidencePercent(cause.confidence, {
    culprit: findings.introducedBy !== null,
    intermittent: findings.reproduction?.verdict === 'intermittent',
  });
  const strategy = cause.confidence === 'low' ? null : STRATEGIES[level ?? 'code'];
  const alsoHere = shown.flatMap((addendum) =>
    addendum.at ? [{ file: addendum.at.file, role: 'fix_here' as const }] : [],
  );
  const locked = issue.scopeLifted ? null : scopeOf({ ...cause, blastRadius: [...blastRadius, ...alsoHere] });
  return {
    ...pick(row, 'summary', 'level', 'category', 'confidence', 'chain', 'publicInterface', 'hash', 'lockedAt'),
    ...{ at, blastRadius, addenda, strategy },
    bugCategory: row.bugCategory ?? bugCategoryOf(category, `${summary} ${textOfReport(reportOf(issue))}`) ?? undefined,
    instrumentation: row.instrumentation ?? undefined,
    current: { ...cause, percent },
    checklist: checklistOf(findings, strategy),
    scope: locked && [...new Set([...locked, ...issue.scopeFolders])],
  };
}
