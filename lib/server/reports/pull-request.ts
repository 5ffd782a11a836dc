import type { Issue } from '@/lib/contracts/issue';
import { blocks, bullets, code, inline, section } from './markdown';
import * as part from './sections';

export function pullRequestText(issue: Issue): string {
  const option = part.chosenOption(issue);
  const toCheck = (issue.diagnosis?.blastRadius ?? []).filter(({ role }) => role !== 'fix_here');
  return blocks(
    part.heading('Fix', issue),
    [part.reproductionLine(issue), issue.fix && `The fix is ${part.fixLine(issue)}.`].filter(Boolean).join(' '),
    part.rootCause(issue),
    section(
      'Change',
      option && blocks(`**${inline(option.title)}**`, inline(option.approach)),
      'No fix has been chosen.',
    ),
    option && section('Tests', bullets(part.testsOf(option).map(code)), 'The patch brings no test.'),
    option && section('Proof', part.checklist(option)),
    option && section('Review', part.review(option)),
    section('To check by hand', bullets(toCheck.map((file) => `[ ] ${part.place(file)}: ${inline(file.note)}`))),
  );
}
