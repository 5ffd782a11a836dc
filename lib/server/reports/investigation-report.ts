import type { Issue } from '@/lib/contracts/issue';
import { blocks, bullets, code, fenced, inline, section, when } from './markdown';
import * as part from './sections';

export function investigationReport(issue: Issue): string {
  const { reproduction, diagnosis } = issue;
  const script =
    reproduction &&
    blocks(
      `Run this from the repository root; exit 1 means that the bug is present. SHA-256 ${code(reproduction.hash)}.`,
      fenced(reproduction.script, 'sh'),
    );
  const commits = issue.bisect.map(
    ({ sha, subject, result, note }) =>
      `**${result}** ${part.shortSha(sha)} ${inline(subject)}${note ? ` (${inline(note)})` : ''}`,
  );
  return blocks(
    part.heading('Investigation report', issue),
    section('Symptom', part.behaviour(issue)),
    section('Reproduction', blocks(part.reproductionLine(issue), script)),
    section('Commits tested', bullets(commits)),
    section('Hypotheses', part.hypotheses(issue), 'No hypothesis has been tested.'),
    part.rootCause(issue),
    section('Blast radius', part.fileMap(issue), 'No files have been mapped.'),
    section(
      'Lock',
      diagnosis && `Locked at ${when(diagnosis.lockedAt)}, SHA-256 ${code(diagnosis.hash)}.`,
      'The diagnosis is not locked.',
    ),
  );
}
