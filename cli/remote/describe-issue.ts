import type { Issue } from '@/lib/contracts/issue';
import type { Option } from '@/lib/contracts/option';
import { stopgapNotice } from '@/lib/domain/investigation/stopgap';
import { count } from '@/lib/domain/text/words';
import { checklist } from '../checklist';
import { oneLine, table } from '../output';
import type { Server } from './connection';
import { inWords, linkTo } from './issues';

export function describeOption({ options }: Issue, option: Option, withDiff = false): string {
  const { id, title, size, author, proofState, recommended, approval, checks, patch, stopgap } = option;
  const { decision, rejectedBefore } = option;
  const facts = [
    `proof ${inWords(proofState)}`,
    recommended && 'recommended',
    stopgap && 'stopgap',
    approval && `approved by ${approval.by}`,
    decision && `${inWords(decision.kind)} by ${decision.by}: ${decision.reason}`,
    rejectedBefore && `the same change was rejected by ${rejectedBefore.by}: ${rejectedBefore.reason}`,
    `+${size.added} -${size.removed} in ${count(size.files, 'file')}`,
    author.name,
  ];
  const waived = checks.flatMap(({ key, waiver }) => (waiver ? [key] : []));
  return [
    oneLine(`Option ${options.findIndex((one) => one.id === id) + 1}: ${title} (${facts.filter(Boolean).join(', ')})`),
    stopgap && `  ${oneLine(stopgapNotice(stopgap))}`,
    checklist(checks, waived),
    withDiff && `\n${patch.trimEnd()}`,
  ]
    .filter(Boolean)
    .join('\n');
}

/** The answer first, as on its page: what broke, why, since when, and what is needed now. */
export function describeIssue(server: Server, issue: Issue, withDiffs = false): string {
  const { key, title, status, severity, lane, reproduction, diagnosis, introducedBy, fix, nextStep } = issue;
  const cause = diagnosis?.current;
  const pushed = issue.options.find(({ approval }) => approval)?.stopgap ? 'Stopgap' : 'Fix';
  const rows = [
    ['Status', `${inWords(status)} (${severity} severity, ${lane} lane)`],
    reproduction && [
      'Reproducer',
      `${inWords(reproduction.verdict)}: ${reproduction.problem ?? `the bug showed in ${reproduction.failures} of ${reproduction.total} runs`}`,
    ],
    reproduction?.odds && ['Odds', reproduction.odds],
    reproduction?.doubt && ['Doubt', [reproduction.doubt.summary, ...reproduction.doubt.details].join(' ')],
    cause && ['Cause', `${cause.summary} (${cause.confidence} confidence)`],
    cause?.at && ['At', `${cause.at.file}:${cause.at.line}`],
    introducedBy && ['Since', `${introducedBy.sha.slice(0, 12)} ${introducedBy.subject}`],
    fix && [pushed, `${fix.commit.slice(0, 12)} on ${fix.branch}`],
    [
      'Next',
      [nextStep.headline.replace(/[^.?!]$/, '$&.'), nextStep.detail, nextStep.noRunner].filter(Boolean).join(' '),
    ],
    ['Link', linkTo(server, issue)],
  ];
  return [
    `${key}  ${oneLine(title)}`,
    table(rows.filter((row) => Array.isArray(row))),
    ...issue.options.map((option) => describeOption(issue, option, withDiffs)),
  ].join('\n\n');
}
