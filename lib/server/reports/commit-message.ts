import type { Issue } from '@/lib/contracts/issue';
import { defuseClosing } from '../integrations/outbound/defuse';
import { testsOf } from './fix-sections';
import { oneLine } from './markdown';
import { chosenOption, forensicGap } from './sections';

const WIDTH = 72;

const asSentence = (text: string) => text.replace(/\.?$/, '.');

/** Later lines are indented, so that no wording can put a trailer or a comment at the start of one. */
function paragraph(label: string, text: string): string {
  const lines = [`${label}:`];
  for (const word of oneLine(text).split(' ')) {
    const last = lines.pop() ?? '';
    lines.push(...(last.length + word.length < WIDTH ? [`${last} ${word}`] : [last, `  ${word}`]));
  }
  return lines.join('\n');
}

function subject({ key, title }: Issue): string {
  const characters = [...`Fix ${key}: ${oneLine(title)}`];
  return characters.length <= WIDTH ? characters.join('') : `${characters.slice(0, WIDTH - 1).join('')}…`;
}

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
    subject(issue),
    cause && cause.confidence !== 'low' && paragraph('Cause', cause.summary),
    option && paragraph('Change', `${asSentence(option.title)} ${option.approach}`),
    tests.length > 0 && paragraph('Tests', tests.join(', ')),
    passed.length > 0 && paragraph('Proof', passed.map(({ summary }) => asSentence(summary)).join(' ')),
    gap && paragraph('Gap', gap),
    trailers.filter(Boolean).join('\n'),
  ];
  // A forge closes the issues that a merged commit says it fixes, and the title is anybody's text.
  return `${defuseClosing(parts.filter(Boolean).join('\n\n'))}\n`;
}
