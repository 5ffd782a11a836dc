import type { Issue, TrailEntry } from '@/lib/contracts/issue';
import { blocks, bullets, fact, inline, section, when, words } from './markdown';
import * as part from './sections';

const IMPACT = {
  all: 'All users were affected.',
  some: 'Some users were affected.',
  one: 'One user was affected.',
  none: 'No user was affected.',
  unknown: null,
};

export function incidentReport(issue: Issue, trail: TrailEntry[]): string {
  const { assessment } = issue;
  const approved = issue.options.find(({ approval }) => approval);
  const resolution =
    issue.fix &&
    approved?.approval &&
    `“${inline(approved.title)}”, approved by ${inline(approved.approval.by)}, is pushed as ${part.fixLine(issue)}.`;
  const summary = bullets([
    fact('Project', inline(issue.projectName)),
    fact('Severity', issue.severity),
    fact('Status', words(issue.status)),
    fact('Reported', `${when(issue.createdAt)} by ${inline(issue.reporter)}`),
    fact('Reproduction', part.reproductionLine(issue)),
  ]);
  return blocks(
    part.heading('Incident report', issue),
    section('Summary', summary),
    section('What happened', part.behaviour(issue)),
    part.rootCause(issue),
    section(
      'Impact',
      blocks(
        IMPACT[issue.intake.reach ?? 'unknown'],
        assessment && `As assessed by ${inline(assessment.author)}: ${inline(assessment.summary)}`,
      ),
      'The report does not say who was affected.',
    ),
    section('Affected files', part.fileMap(issue), 'No files have been mapped.'),
    section(
      'Resolution',
      resolution || `Not fixed. ${issue.nextStep.headline}. ${inline(issue.nextStep.detail ?? '')}`,
    ),
    part.prevention(issue),
    section(
      'Follow-ups',
      bullets(issue.followUps.map(({ title, dueAt }) => `${inline(title)}, by ${dueAt.slice(0, 10)}`)),
    ),
    part.lessons(issue),
    section('Timeline', part.trailList(trail)),
  );
}
