/** The sections that several reports share. */
import type { Location, RunSummary } from '@/lib/contracts/evidence';
import type { Issue, TrailEntry } from '@/lib/contracts/issue';
import type { Option, ProofCheck } from '@/lib/contracts/option';
import { isTestPath, parsePatch } from '@/lib/domain/patch';
import { blocks, bullets, code, fact, fenced, inline, numbered, section, when, words } from './markdown';

export const shortSha = (sha: string) => code(sha.slice(0, 12));
export const place = ({ file, line }: Omit<Location, 'line'> & { line: number | null }) =>
  code(line ? `${file}:${line}` : file);

export const chosenOption = ({ options }: Issue) =>
  options.find(({ approval }) => approval) ?? options.find(({ recommended }) => recommended);

export const heading = (kind: string, { key, title }: Issue) => `# ${kind} ${key}: ${inline(title)}`;

export function reproductionLine({ reproduction }: Issue): string {
  if (!reproduction) return 'No reproducer has run.';
  const { verdict, failures, total, commit, problem } = reproduction;
  if (verdict === 'broken') return `The reproducer is broken. ${inline(problem ?? '')}`;
  return `The bug showed in ${failures} of ${total} runs at ${shortSha(commit)}.`;
}

export const culpritLine = ({ introducedBy: commit }: Issue) =>
  commit &&
  `${shortSha(commit.sha)} “${inline(commit.subject)}” (${commit.date.slice(0, 10)}); its parent ${shortSha(commit.parent)} is good`;

export const fixLine = ({ fix }: Issue) => fix && `${shortSha(fix.commit)} on ${code(fix.branch)}`;

export function behaviour({ description, intake, answers }: Issue): string {
  const long = (name: string, text?: string) => text && blocks(`**${name}**`, fenced(text));
  return blocks(
    description && fenced(description),
    bullets([
      fact('Expected', intake.expected && inline(intake.expected)),
      fact('Actual', intake.actual && inline(intake.actual)),
      fact('Happens', intake.consistency),
      fact('Users affected', intake.reach),
      fact('Environment', intake.environment && inline(intake.environment)),
      fact('Began', intake.began && inline(intake.began)),
      ...answers.map(({ question, answer }) => `${inline(question)} **${inline(answer)}**`),
    ]),
    long('Steps', intake.steps),
    long('Error', intake.error),
  );
}

/** Judgement is never passed off as something that was executed. */
const drafted = (author: string, what: string, list: string) =>
  list && blocks(`_${what}, as drafted by ${inline(author)}:_`, list);

const whys = ({ writeUp }: Issue) =>
  writeUp &&
  drafted(
    writeUp.author,
    'The whys',
    numbered(writeUp.whys.map(({ why, because }) => `**${inline(why)}** ${inline(because)}`)),
  );

export const lessons = ({ writeUp }: Issue) =>
  section(
    'Lessons',
    writeUp && drafted(writeUp.author, 'Lessons', bullets(writeUp.lessons.map(inline))),
    'Lessons take judgement, and nobody has written any.',
  );

export function rootCause(issue: Issue) {
  const { diagnosis } = issue;
  const body = blocks(
    diagnosis && inline(diagnosis.summary),
    bullets([
      fact('Where', diagnosis?.at && place(diagnosis.at)),
      fact('Introduced by', culpritLine(issue)),
      fact('Confidence', diagnosis?.confidence),
      fact('Level', diagnosis?.level && words(diagnosis.level)),
    ]),
    diagnosis && numbered(diagnosis.chain.map(inline)),
    whys(issue),
  );
  return section('Root cause', body, 'No cause has been diagnosed.');
}

const endOf = ({ timedOut, exitCode, signal }: RunSummary) =>
  timedOut ? 'timed out' : exitCode === null ? inline(signal ?? 'killed') : `exit ${exitCode}`;

const runList = (runs: RunSummary[]) =>
  runs.map((run) => `${endOf(run)} at ${shortSha(run.commit)}`).join(', ') || 'not run';

export const hypotheses = (issue: Issue) =>
  blocks(
    ...issue.hypotheses.map(({ claim, verdict, likelihood, category, prediction, observation, evidence, trials }) =>
      blocks(
        `### ${inline(claim)}`,
        bullets([
          fact('Verdict', `${verdict} (${category}; ${likelihood}% likely beforehand)`),
          ...evidence.map(({ text, at }) => fact('Evidence', `${inline(text)}${at ? ` (${place(at)})` : ''}`)),
          fact('Prediction', inline(prediction)),
          ...trials.map(({ condition, runs }) => fact('Experiment', `${inline(condition)}: ${runList(runs)}`)),
          fact('Observed', observation && inline(observation)),
        ]),
      ),
    ),
  );

export const fileMap = ({ diagnosis }: Issue) =>
  bullets((diagnosis?.blastRadius ?? []).map((file) => `${place(file)} (${words(file.role)}): ${inline(file.note)}`));

const waived = (waiver: ProofCheck['waiver']) =>
  waiver ? ` Waived by ${inline(waiver.by)}: ${inline(waiver.reason)}` : '';

export const checklist = ({ checks }: Option) =>
  bullets(checks.map(({ result, summary, waiver }) => `**${result}:** ${inline(summary)}${waived(waiver)}`));

export const review = ({ review: given }: Option) =>
  given &&
  blocks(
    `Reviewed by ${inline(given.author)}: **${words(given.verdict)}**. ${inline(given.summary)}`,
    bullets(
      given.findings.map(({ aspect, serious, text, at, waiver }) =>
        fact(serious ? `${aspect}, serious` : aspect, `${inline(text)}${at ? ` (${place(at)})` : ''}${waived(waiver)}`),
      ),
    ),
  );

export const testsOf = ({ patch }: Option) =>
  parsePatch(patch).flatMap(({ path, newPath }) => (newPath && isTestPath(path) ? [path] : []));

export function prevention(issue: Issue) {
  const option = chosenOption(issue);
  const proven = option?.checks.some(({ rule, result }) => rule === 'regression_test' && result === 'passed');
  const body =
    option &&
    proven &&
    `A regression test fails without the fix and passes with it: ${testsOf(option).map(code).join(', ')}.`;
  const { writeUp } = issue;
  const measures = writeUp?.prevention.map(({ kind, text }) => fact(kind, inline(text))) ?? [];
  return section(
    'Prevention',
    blocks(body, writeUp && drafted(writeUp.author, 'Measures', bullets(measures))),
    'No regression test guards against this yet, and nobody has named another measure.',
  );
}

export const trailList = (trail: TrailEntry[]) =>
  bullets(
    trail.map(({ at, actor, check, finding, mark }) => {
      const result = [inline(finding), mark && `_${words(mark)}_`].filter(Boolean).join(' ');
      return `${when(at)}, ${inline(actor)}: **${inline(check)}**${result && `: ${result}`}`;
    }),
  );
