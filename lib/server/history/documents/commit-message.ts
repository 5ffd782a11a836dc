import type { Issue } from '@/lib/contracts/issue';
import { asSentence, commitParagraph, commitSubject } from '@/lib/domain/investigation/commit-text';
import { oneLine } from '@/lib/domain/text/clip';
import { defuseClosing } from './defuse';
import { testsOf } from './fix-sections';
import { chosenOption, forensicGap } from './sections';

const paragraph = (label: string, text: string) => commitParagraph(label, oneLine(text));

export function commitMessage(issue: Issue): string {
  const { diagnosis, introducedBy } = issue;
  const option = chosenOption(issue);
  const cause = diagnosis?.current;
  const tests = option ? testsOf(option) : [];
  const gap = forensicGap(issue);
  const passed = option?.checks.filter(({ result }) => result === 'passed' || result === 'concern') ?? [];
  const trailers = [
    introducedBy && `Fixes: ${introducedBy.sha.slice(0, 12)} ("${oneLine(introducedBy.subject)}")`,
    option?.approval && `Approved-by: ${oneLine(option.approval.by)}`,
    `Inquest-Issue: ${issue.key}`,
  ];
  const parts = [
    commitSubject(`${option?.stopgap ? 'Stopgap for' : 'Fix'} ${issue.key}: ${oneLine(issue.title)}`),
    cause && cause.confidence !== 'low' && paragraph('Cause', cause.summary),
    option && paragraph('Change', `${asSentence(option.title)} ${option.approach}`),
    option?.stopgap && paragraph('Stopgap', option.stopgap),
    tests.length > 0 && paragraph('Tests', tests.join(', ')),
    passed.length > 0 && paragraph('Proof', passed.map(({ summary }) => asSentence(summary)).join(' ')),
    gap && paragraph('Gap', gap),
    trailers.filter(Boolean).join('\n'),
  ];
  // A forge closes the issues that a merged commit says it fixes, and the title is anybody's text.
  return `${defuseClosing(parts.filter(Boolean).join('\n\n'))}\n`;
}
