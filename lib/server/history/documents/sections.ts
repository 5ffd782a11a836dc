/** The sections about the report and its course, which several kinds of report share. */
import type { Issue, TrailEntry } from '@/lib/contracts/issue';
import type { Risk } from '@/lib/contracts/standing';
import { asSentence } from '@/lib/domain/investigation/commit-text';
import { atPlace, bullets, checklist, code, facts, introduced, listing, named, quote, section } from './blocks';
import { sentences, shortSha, subsection, when, words, type Pair, type Part } from './blocks';

export const chosenOption = ({ options }: Issue) =>
  options.find(({ approval }) => approval) ?? options.find(({ recommended }) => recommended);

export const forensicGap = ({ forensic }: Issue) =>
  forensic &&
  `Forensic mode: no reproducer has shown this bug, so no run can show that a fix cures it, and confidence is capped at low. Declared by ${forensic.by}: ${forensic.reason}`;

export function reproductionLine({ reproduction, forensic }: Issue): string {
  if (!reproduction) return forensic ? 'There is no reproducer.' : 'No reproducer has run.';
  const { verdict, failures, total, commit, problem, odds, doubt } = reproduction;
  if (verdict === 'broken') return sentences('The reproducer is broken.', problem);
  const seen = `The bug showed in ${failures} of ${total} runs at ${shortSha(commit)}.`;
  return sentences(seen, odds, doubt?.summary, ...(doubt?.details ?? []));
}

export const fixLine = ({ fix }: Issue) => fix && `${shortSha(fix.commit)} on ${code(fix.branch)}`;

export const aboutTheIssue = (issue: Issue): Pair[] => [
  ['Project', issue.projectName],
  ['Severity', named(issue.severity)],
  ['Lane', named(issue.lane)],
  ['Reported', `${when(issue.createdAt)} by ${issue.reporter}`],
  ['Reproduction', reproductionLine(issue)],
];

/** The gate asks its question between a reason and an example. */
const asked = (question: string) => question.split('\n').find((line) => line.endsWith('?')) ?? question;

export function behaviour({ description, intake, answers }: Issue): Part[] {
  const { expected, actual, steps, error, consistency, reach, environment, began } = intake;
  const isUnknown = error?.trim().toLowerCase() === 'unknown';
  const isLong = (value = '') => value.trim().includes('\n');
  const short = (name: string, value?: string): Pair => [name, !isLong(value) && value];
  const long = (name: string, value?: string) => isLong(value) && subsection(name, quote(value));
  return [
    quote(description),
    facts(
      short('Expected', expected),
      short('Actual', actual),
      short('Steps', steps),
      ['Error', isUnknown && error],
      ['Happens', consistency && named(consistency)],
      ['Users affected', reach && named(reach)],
      ['Environment', environment],
      ['Began', began],
    ),
    ...introduced('Asked and answered:', bullets(answers.map(({ question, answer }) => [asked(question), answer]))),
    long('Expected', expected),
    long('Actual', actual),
    long('Steps', steps),
    subsection('Error', listing(!isUnknown && error)),
  ];
}

export function riskFacts({ score, userImpact, systemRisk, businessImpact, problemType, reach, complexity }: Risk) {
  const sourced = (value: string, source: string) => `${value}. ${asSentence(source)}`;
  const scored = ({ value, source }: Risk['userImpact']) => sourced(`${value} of 10`, source);
  return facts(
    ['Risk', `${score} of 10, from 0.4 × user impact + 0.3 × system risk + 0.3 × business impact`],
    ['User impact', scored(userImpact)],
    ['System risk', scored(systemRisk)],
    ['Business impact', scored(businessImpact)],
    ['Users affected', sourced(named(reach.value), reach.source)],
    ['Problem type', sourced(named(problemType.value), problemType.source)],
    ['Complexity', sourced(named(complexity.value), complexity.source)],
  );
}

export const evidence = ({ notes, attachments }: Issue) => {
  const files = (ids: string[]) => attachments.filter(({ id }) => ids.includes(id)).map(({ name }) => code(name));
  const own = attachments.filter(({ id }) => !notes.some(({ attachmentIds }) => attachmentIds.includes(id)));
  return section('Evidence from people', [
    facts(['With the report', files(own.map(({ id }) => id)).join(', ')]),
    ...notes
      .filter(({ kind }) => kind === 'evidence')
      .map(({ author, createdAt, text, at, attachmentIds }) =>
        subsection(
          sentences(`${author}, ${when(createdAt)}`, atPlace(at)),
          quote(text),
          facts(['Attached', files(attachmentIds).join(', ')]),
        ),
      ),
  ]);
};

export const actionItems = ({ followUps }: Issue) =>
  section('Action items', [
    checklist(
      followUps.map(({ title, dueAt, owner, doneAt }) => ({
        done: doneAt !== null,
        text: `${title} (${owner ?? 'no owner'}, due ${dueAt.slice(0, 10)})`,
      })),
    ),
  ]);

export const trailFacts = (trail: TrailEntry[]) =>
  facts(
    ...trail.map(({ at, actor, check, finding, mark }): Pair => {
      const verdict = mark && `(${words(mark)})`;
      return [when(at), sentences(`${check} (${actor})${finding ? ':' : '.'}`, finding, verdict)];
    }),
  );
