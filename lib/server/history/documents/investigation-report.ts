import type { Issue } from '@/lib/contracts/issue';
import { checklist, code, facts, introduced, listing, named, section, sentences, shortSha, text } from './blocks';
import { when, type Pair } from './blocks';
import { fileMap, hypotheses, rootCause } from './cause-sections';
import { regressions } from './outcome-sections';
import { behaviour, evidence, reproductionLine } from './sections';

export function investigationReport(issue: Issue) {
  const { reproduction, diagnosis } = issue;
  const commits = issue.bisect.map(({ sha, subject, result, note }): Pair => [
    named(result),
    sentences(shortSha(sha), subject, note && `(${note})`),
  ]);
  return [
    section('Symptom', behaviour(issue)),
    evidence(issue),
    section('Reproduction', [
      text(reproductionLine(issue)),
      ...introduced(
        'Run this from the repository root; exit 1 means that the bug is present.',
        listing(reproduction?.script, 'sh'),
      ),
      facts(['SHA-256', reproduction && code(reproduction.hash)]),
    ]),
    section('Commits tested', [facts(...commits)]),
    hypotheses(issue),
    rootCause(issue),
    fileMap('Blast radius', issue),
    regressions(issue),
    section('Checklist', [
      checklist((diagnosis?.checklist ?? []).map(({ item, done, detail }) => ({ done, text: `${item}: ${detail}` }))),
    ]),
    section(
      'Lock',
      [
        facts(
          ['Locked at', diagnosis && when(diagnosis.lockedAt)],
          ['SHA-256', diagnosis && code(diagnosis.hash)],
          ...(diagnosis?.addenda ?? []).map(({ hash }, index): Pair => [`Addendum ${index + 1}`, code(hash)]),
        ),
      ],
      'The diagnosis is not locked.',
    ),
  ];
}
