import type { Issue, TrailEntry } from '@/lib/contracts/issue';
import type { ReportDocument, ReportKind, ReportSection } from '@/lib/contracts/report-document';
import { oneLine } from '@/lib/domain/text/clip';
import { facts, present, section, type Maybe } from './blocks';
import { debugReport } from './debug-report';
import { decisionRecord } from './decision-record';
import { incidentReport } from './incident-report';
import { investigationReport } from './investigation-report';
import { nextStepLine } from './outcome-sections';
import { pullRequestText } from './pull-request';
import { chosenOption, forensicGap, trailFacts } from './sections';

type Writer = (issue: Issue, trail: TrailEntry[]) => Maybe<ReportSection>[];

const handover: Writer = (issue, trail) => [
  section('Where it stands', [facts(['Cause', issue.diagnosis?.current.summary], ['Next step', nextStepLine(issue)])]),
  section('Checks and findings', [trailFacts(trail)]),
];

const KINDS: Record<ReportKind, [heading: string, write: Writer]> = {
  debug: ['Debug report', debugReport],
  investigation: ['Investigation report', investigationReport],
  incident: ['Incident report', incidentReport],
  'pull-request': ['Fix', pullRequestText],
  decision: ['Decision record', decisionRecord],
  trail: ['Trail of', handover],
};

export function writeReport(kind: ReportKind, issue: Issue, trail: TrailEntry[]): ReportDocument {
  const [usual, write] = KINDS[kind];
  const heading = kind === 'pull-request' && chosenOption(issue)?.stopgap ? 'Stopgap for' : usual;
  return {
    kind,
    issueId: issue.id,
    issueKey: issue.key,
    title: `${heading} ${issue.key}: ${oneLine(issue.title)}`,
    warnings: present([forensicGap(issue)]),
    sections: present(write(issue, trail)),
  };
}
