/** The sections about options and what was learnt from them. */
import type { Issue } from '@/lib/contracts/issue';
import type { Option, ProofCheck } from '@/lib/contracts/option';
import { isDocPath, isTestPath, parsePatch } from '@/lib/domain/patch';
import { stopgapNotice } from '@/lib/domain/investigation/stopgap';
import type { ApprovalRule } from '@/lib/domain/vocabulary';
import { count } from '@/lib/domain/text/words';
import { atPlace, bullets, code, facts, introduced, listing, named, place, quote, section, sentences } from './blocks';
import { shortSha, subsection, text, warning, when, words, type Pair } from './blocks';
import { byAuthor } from './cause-sections';
import { chosenOption } from './sections';

const RULES: Record<ApprovalRule, string> = {
  low_risk: 'the project’s rule for low-risk fixes with a clean proof',
  speedrun: 'the project’s rule for the speedrun lane',
};

export const approvalLine = ({ approval }: Option) =>
  approval && `By ${approval.rule ? `${RULES[approval.rule]}, and no person` : approval.by}, ${when(approval.at)}`;

const waived = (waiver: ProofCheck['waiver']) => waiver && `Waived by ${waiver.by}: ${waiver.reason}`;

export const checks = (lines: ProofCheck[]) =>
  bullets(lines.map(({ result, summary, waiver }) => [named(result), sentences(summary, waived(waiver))]));

export const proof = (issue: Issue, { checks: lines, fullSuite }: Option) => [
  warning(issue.forensic && 'There is no reproducer, so this proof does not show that the patch cures the bug.'),
  checks(lines),
  warning(fullSuite?.state === 'due' && 'It was proven on smoke tests. The full suite has not finished.'),
  warning(fullSuite?.state === 'blocked' && 'It was proven on smoke tests. The full suite could not be run.'),
  ...introduced(
    `The full suite, run after the smoke tests, ${fullSuite?.state === 'passed' ? 'passed' : 'showed'}:`,
    checks(fullSuite?.checks ?? []),
  ),
];

export const review = ({ review: given }: Option) => [
  text(given && `Reviewed by ${given.author} as ${words(given.verdict)}: ${given.summary}`),
  bullets(
    (given?.findings ?? []).map(({ aspect, serious, text, at, waiver }) => [
      `${named(aspect)}${serious ? ', serious' : ''}`,
      sentences(text, atPlace(at), waived(waiver)),
    ]),
  ),
];

export const measures = ({ size, risk, effort, callers }: Option): Pair[] => [
  ['Size', `${count(size.files, 'file')}, +${size.added} −${size.removed}`],
  ['Change risk', named(risk)],
  ['Effort', named(effort)],
  ['Callers affected', callers.map(place).join(', ')],
];

export function describeOption(issue: Issue, option: Option) {
  const { title, approach, author, provenOn, pros, cons, decision, patch } = option;
  return subsection(
    title,
    warning(stopgapNotice(option.stopgap)),
    quote(approach),
    facts(
      ['By', author.name],
      ...measures(option),
      ...pros.map((pro): Pair => ['For', pro]),
      ...cons.map((con): Pair => ['Against', con]),
      ['Proof', sentences(named(option.proofState), provenOn && `on ${shortSha(provenOn)}`)],
      ['Approved', approvalLine(option)],
      [named(decision?.kind ?? ''), decision && `By ${decision.by}, ${when(decision.at)}: ${decision.reason}`],
    ),
    listing(patch, 'diff'),
    ...proof(issue, option),
    ...review(option),
  );
}

const pathsOf = ({ patch }: Option) => parsePatch(patch).flatMap(({ path, newPath }) => (newPath ? [path] : []));
export const testsOf = (option: Option) => pathsOf(option).filter(isTestPath);

/** The documents that mention the faulty code and that the fix leaves as they are. */
export const docsToUpdate = ({ diagnosis }: Issue, option: Option | undefined) =>
  (diagnosis?.blastRadius ?? []).filter(({ file }) => isDocPath(file) && !(option && pathsOf(option).includes(file)));

export function prevention(issue: Issue) {
  const option = chosenOption(issue);
  const lines = [...(option?.checks ?? []), ...(option?.fullSuite?.checks ?? [])];
  const proven = lines.some(({ rule, result }) => rule === 'regression_test' && result === 'passed');
  const tests = option && proven && testsOf(option).map(code).join(', ');
  const planned = bullets(issue.writeUp?.prevention.map(({ kind, text }) => [named(kind), text]) ?? []);
  return section(
    'Prevention',
    [
      text(tests && `A regression test fails without the fix and passes with it: ${tests}.`),
      ...introduced(byAuthor('Measures', issue), planned),
    ],
    'No regression test guards against this yet, and nobody has named another measure.',
  );
}

export const lessons = (issue: Issue) =>
  section(
    'Lessons',
    introduced(byAuthor('What was learnt', issue), bullets(issue.writeUp?.lessons ?? [])),
    'Lessons take judgement, and nobody has written any.',
  );
