import type { Issue, TrailEntry } from '@/lib/contracts/issue';
import type { Option } from '@/lib/contracts/option';
import { blocks, bullets, fact, fenced, inline, numbered, section, when, words } from './markdown';
import * as part from './sections';

function describeOption(option: Option): string {
  const { title, approach, author, proof, provenOn, risk, pros, cons, approval, patch } = option;
  return blocks(
    `### ${inline(title)}`,
    inline(approach),
    bullets([
      fact('By', inline(author.name)),
      fact('Proof', provenOn ? `${proof} on ${part.shortSha(provenOn)}` : proof),
      fact('Change risk', risk),
      ...pros.map((pro) => fact('For', inline(pro))),
      ...cons.map((con) => fact('Against', inline(con))),
      fact('Approved', approval && `by ${inline(approval.by)}, ${when(approval.at)}`),
    ]),
    fenced(patch, 'diff'),
    part.checklist(option),
    part.review(option),
  );
}

export function debugReport(issue: Issue, trail: TrailEntry[]): string {
  const recommended = issue.options.find((option) => option.recommended);
  const summary = bullets([
    fact('Project', inline(issue.projectName)),
    fact('Status', `${words(issue.status)}, ${issue.severity} severity`),
    fact('Reproduction', part.reproductionLine(issue)),
    fact('Fix', part.fixLine(issue)),
    fact('Next step', [issue.nextStep.headline, inline(issue.nextStep.detail ?? '')].filter(Boolean).join('. ')),
  ]);
  const causes = issue.hypotheses.map(
    ({ claim, verdict, likelihood }) => `**${verdict}** (${likelihood}% beforehand): ${inline(claim)}`,
  );
  const suspects = issue.suspects
    .slice(0, 5)
    .map((suspect) => `${part.place(suspect)}: ${inline(suspect.reasons.join(' '))}`);
  return blocks(
    part.heading('Debug report', issue),
    section('Summary', summary),
    section('Behaviour', part.behaviour(issue)),
    part.rootCause(issue),
    section('Ranked causes', numbered(causes), 'No hypothesis has been tested.'),
    section('Suspect lines', numbered(suspects)),
    section('File map', part.fileMap(issue), 'No files have been mapped.'),
    section('Options', blocks(...issue.options.map(describeOption)), 'No fix has been offered.'),
    section(
      'Recommendation',
      recommended && `**${inline(recommended.title)}**: ${inline(recommended.recommendation ?? '')}`,
      'No option has the evidence for a recommendation.',
    ),
    part.prevention(issue),
    section('Trail', part.trailList(trail)),
  );
}
