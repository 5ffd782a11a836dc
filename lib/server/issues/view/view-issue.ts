import type { Issue } from '@/lib/contracts/issue';
import { offers } from '@/lib/domain/workflow/available-actions';
import { nextStep } from '@/lib/domain/workflow/next-step';
import { doubtingOption } from '@/lib/domain/workflow/state';
import { pick } from '@/lib/server/platform/pick';
import { intakeOf, reportOf } from '@/lib/server/platform/read-columns';
import { isBackgroundCheck } from '@/lib/server/runners/active';
import { workflowOf } from '@/lib/server/workflow/lock-issue';
import { runFinder } from '../evidence/run-summary';
import { currentJobs, type IssueRow } from './issue-row';
import { viewAgentWork } from './view-agent-work';
import { attemptsBefore } from './view-attempts';
import { viewDiagnosis } from './view-diagnosis';
import { viewFindings } from './view-findings';
import { viewLinks } from './view-links';
import { viewOptions } from './view-options';
import { viewPhase } from './view-phase';
import { viewStanding } from './view-standing';

export function viewIssue(row: IssueRow): Issue {
  const workflow = workflowOf(row);
  const runs = runFinder(row.jobs.flatMap((job) => job.runs));
  const findings = viewFindings(currentJobs(row), runs, doubtingOption(workflow)?.id);
  const diagnosis = viewDiagnosis(row, findings);
  const pinned = diagnosis?.confidence === 'high' && findings.reproduction?.verdict === 'reproduced';
  const standing = viewStanding(row, workflow, pinned, runs);
  const known = {
    ...findings,
    ...viewAgentWork(row),
    phases: row.jobs.filter((job) => !isBackgroundCheck(job)).map((job) => viewPhase(row, job)),
    options: viewOptions(row, workflow, diagnosis, runs),
  };
  // A regression comes already bisected, before its reproducer has run again.
  const isSameBug = row.turns.at(-1)?.script === (findings.reproduction?.script ?? row.turns.at(-1)?.script);
  const regressedAt = isSameBug && row.turns.at(-1)?.to === 'present' ? standing.regressions.at(-1)?.commit : null;
  const { stop, ...step } = nextStep(workflow);
  const odds = stop?.reason === 'not_reproduced' && findings.reproduction?.odds;
  const doubt = stop?.reason === 'reproducer_in_doubt' && findings.reproduction?.doubt;
  return {
    ...pick(row, 'id', 'key', 'projectId', 'title', 'description', 'attachments', 'createdAt', 'updatedAt'),
    ...pick(row, 'status', 'lane', 'severity', 'assignee', 'labels'),
    projectName: row.project.name,
    intake: intakeOf(row),
    answers: reportOf(row).answers,
    suppliedReproducer: row.reproducer,
    reporter: row.reporterName,
    severityOverridden: row.severityOverride !== null,
    busy: workflow.jobs.length > 0,
    nextStep: {
      ...step,
      detail: odds ? `${odds}\n\n${step.detail}` : step.detail,
      reason: stop?.reason ?? null,
      noRunner: null,
      runs: doubt ? doubt.runs : runs(stop?.runIds ?? []),
      tried: attemptsBefore(stop?.reason, known),
      ...offers(workflow),
    },
    ...known,
    ...standing,
    introducedBy: findings.introducedBy ?? regressedAt ?? null,
    diagnosis,
    fix: row.fix && { branch: row.fix.branch, commit: row.fix.commit },
    ...viewLinks(row),
    followUps: row.followUps.map((item) => ({
      ...pick(item, 'id', 'title', 'dueAt', 'doneAt'),
      owner: item.owner?.name ?? null,
    })),
  };
}
