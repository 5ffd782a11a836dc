import type { Issue } from '@/lib/contracts/issue';
import type { Option } from '@/lib/contracts/option';
import { count } from '@/lib/domain/text/words';
import { facts, place, section, subsection, text } from './blocks';
import { fileMap } from './cause-sections';
import { describeOption } from './fix-sections';
import { behaviour, reproductionLine } from './sections';

const cameToNothing = ({ proofState, decision, fullSuite, review }: Option) =>
  proofState === 'failed' ||
  decision !== null ||
  fullSuite?.state === 'failed' ||
  (review?.findings.some(({ blocks, waiver }) => blocks && !waiver) ?? false);

/** The draft for a design decision, which several failed fixes call for. Only people can take it. */
export function decisionRecord(issue: Issue) {
  const attempts = issue.options.filter(cameToNothing);
  const cause = issue.diagnosis?.current;
  const failed = count(attempts.length, 'fix has', 'fixes have');
  const status =
    issue.nextStep.reason === 'architectural'
      ? `Draft. ${failed} failed, so the work has stopped as an architectural concern: the cause may lie in the design.`
      : `Draft. ${failed} failed, and the issue is not stopped as an architectural concern.`;
  return [
    section('Status', [text(status)]),
    section('Context', [
      ...behaviour(issue),
      subsection(
        'What is known',
        facts(
          ['Reproduction', reproductionLine(issue)],
          ['Cause', cause?.summary],
          ['Where', cause?.at && place(cause.at)],
        ),
      ),
    ]),
    fileMap('Affected files', issue),
    section(
      'Attempts',
      attempts.map((option, index) =>
        describeOption(issue, { ...option, title: `Attempt ${index + 1}: ${option.title}` }),
      ),
      'No fix has failed or been turned down.',
    ),
    section('Decision', [], 'Missing: it takes judgement, and is for the team to write.'),
    section('Consequences', [], 'Missing: they follow from the decision.'),
  ];
}
