/** What a postmortem starts from: only what is on record. A section that takes judgement starts empty. */
import type { Issue, TrailEntry } from '@/lib/contracts/issue';
import type { Sections } from '@/lib/contracts/postmortem';
import type { ReportSection } from '@/lib/contracts/report-document';
import { paragraphs } from '@/lib/domain/text/words';
import { present, sentences, shortSha, when, type Maybe } from '../documents/blocks';
import { rootCause } from '../documents/cause-sections';
import { lessons, prevention } from '../documents/fix-sections';
import { inline } from '../documents/markdown';
import { milestonesOf } from '../documents/milestones';
import { regressions, resolution } from '../documents/outcome-sections';
import { forensicGap } from '../documents/sections';
import { bodyToMarkdown } from '../documents/to-markdown';

const REACHES = {
  all: 'All users were affected.',
  some: 'Some users were affected.',
  one: 'One user was affected.',
  none: 'No user was affected.',
  unknown: null,
};

/** A time, as it begins a line of the timeline. */
export const stampOf = (at: string) => `**${when(at)}**`;

const timelineLine = (at: string, what: string) => `- ${stampOf(at)} ${inline(what)}`;

export const milestoneLine = ({ at, actor, check, finding }: TrailEntry) =>
  timelineLine(at, sentences(`${check} (${actor})${finding ? ':' : '.'}`, finding));

const bodyOf = (...sections: Maybe<ReportSection>[]) => paragraphs(...present(sections).map(bodyToMarkdown));

export function firstDraft(issue: Issue, trail: TrailEntry[]): Sections {
  const { assessment, introducedBy: culprit, risk, severity } = issue;
  const events = present([
    culprit && {
      at: culprit.date,
      line: timelineLine(culprit.date, `${shortSha(culprit.sha)} “${culprit.subject}” brought the bug.`),
    },
    ...milestonesOf(trail).map((entry) => ({ at: entry.at, line: milestoneLine(entry) })),
  ]);
  const gap = forensicGap(issue);
  return {
    summary: inline(assessment?.summary ?? issue.title),
    impact: sentences(REACHES[risk.reach.value], `The severity was ${severity}, with a risk of ${risk.score} of 10.`),
    // A regression's culprit belongs in the middle.
    timeline: events
      .toSorted((a, b) => Date.parse(a.at) - Date.parse(b.at))
      .map(({ line }) => line)
      .join('\n'),
    rootCause: paragraphs(gap && inline(gap), bodyOf(rootCause(issue))),
    resolution: bodyOf(resolution(issue), regressions(issue)),
    prevention: bodyOf(prevention(issue)),
    lessons: bodyOf(lessons(issue)),
  };
}
