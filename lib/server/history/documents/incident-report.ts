import type { Issue, TrailEntry } from '@/lib/contracts/issue';
import { facts, section, text } from './blocks';
import { fileMap, rootCause } from './cause-sections';
import { lessons, prevention } from './fix-sections';
import { milestonesOf } from './milestones';
import { duplicates, hotfix, regressions, resolution } from './outcome-sections';
import { aboutTheIssue, actionItems, behaviour, riskFacts, trailFacts } from './sections';

function statusOf({ incidentId, fix, status }: Issue): string {
  if (!incidentId) return 'Not opened: an incident opens at the diagnosis';
  if (fix || status === 'resolved') return 'Resolved';
  return status === 'deferred' || status === 'closed' ? 'Deferred' : 'Open';
}

export function incidentReport(issue: Issue, trail: TrailEntry[]) {
  const { assessment } = issue;
  return [
    section('Summary', [
      text(assessment && `As assessed by ${assessment.author}: ${assessment.summary}`),
      facts(['Status', statusOf(issue)], ...aboutTheIssue(issue)),
    ]),
    section('What happened', behaviour(issue)),
    rootCause(issue),
    section('Impact', [riskFacts(issue.risk)]),
    fileMap('Affected files', issue),
    resolution(issue),
    hotfix(issue),
    regressions(issue),
    duplicates(issue),
    prevention(issue),
    actionItems(issue),
    lessons(issue),
    section('Timeline', [trailFacts(milestonesOf(trail))]),
  ];
}
