import type { Issue, TrailEntry } from '@/lib/contracts/issue';
import { bullets, facts, introduced, named, numbered, place, section, text } from './blocks';
import { fileMap, rankedCauses, rootCause } from './cause-sections';
import { describeOption, prevention } from './fix-sections';
import { duplicates, hotfix, nextStepLine, regressions, resolution } from './outcome-sections';
import { aboutTheIssue, behaviour, evidence, fixLine, riskFacts, trailFacts } from './sections';

const SUSPECTS_SHOWN = 5;

export function debugReport(issue: Issue, trail: TrailEntry[]) {
  const recommended = issue.options.find((option) => option.recommended);
  const suspects = issue.suspects
    .slice(0, SUSPECTS_SHOWN)
    .map((suspect) => `${place(suspect)}: ${suspect.reasons.join(' ')}`);
  const hasEnded = issue.fix !== null || issue.nextStep.waitingFor === 'nobody';
  return [
    section('Summary', [
      facts(
        ['Status', named(issue.status)],
        ...aboutTheIssue(issue),
        ['Fix', fixLine(issue)],
        ['Next step', issue.nextStep.waitingFor !== 'nobody' && nextStepLine(issue)],
      ),
    ]),
    section('Behaviour', behaviour(issue)),
    evidence(issue),
    section('Assessment', [riskFacts(issue.risk)]),
    rootCause(issue),
    rankedCauses(issue),
    section('Suspect lines', [numbered(suspects)]),
    fileMap('File map', issue),
    section(
      'Options',
      issue.options.map((option) => describeOption(issue, option)),
      'No fix has been offered.',
    ),
    section(
      'Recommendation',
      [
        text(recommended && `“${recommended.title}”. ${recommended.recommendation ?? ''}`),
        ...introduced('No rule approves a fix, so a person must:', bullets(issue.ruling?.objections ?? [])),
      ],
      'No option has the evidence for a recommendation.',
    ),
    hasEnded && resolution(issue),
    hotfix(issue),
    regressions(issue),
    duplicates(issue),
    prevention(issue),
    section('Trail', [trailFacts(trail)]),
  ];
}
