/** The sections about the diagnosis. */
import type { RunSummary } from '@/lib/contracts/evidence';
import type { Issue } from '@/lib/contracts/issue';
import { CAP_WORDS } from '@/lib/domain/runners/caps';
import { atPlace, bullets, code, facts, introduced, named, numbered, place, section, sentences } from './blocks';
import { shortSha, subsection, text, when, words, type Pair } from './blocks';

const culpritLine = ({ introducedBy: commit }: Issue) =>
  commit &&
  `${shortSha(commit.sha)} “${commit.subject}” (${commit.date.slice(0, 10)}); its parent ${shortSha(commit.parent)} is good`;

/** Judgement is never passed off as something that was executed. */
export const byAuthor = (what: string, { writeUp }: Issue) => `${what}, as written by ${writeUp?.author}:`;

export function rootCause(issue: Issue) {
  const { diagnosis, writeUp } = issue;
  const current = diagnosis?.current;
  const addenda = (diagnosis?.addenda ?? []).map(({ author, addedAt, confirmed, text, at }) => {
    const standing = confirmed ? 'An experiment confirmed it.' : 'No experiment has shown it.';
    return [`${author}, ${when(addedAt)}`, sentences(text, atPlace(at), standing)] as const;
  });
  return section(
    'Root cause',
    [
      text(current?.summary),
      facts(
        ['Where', current?.at && place(current.at)],
        ['Introduced by', culpritLine(issue)],
        ['Confidence', current && `${named(current.confidence)} (${current.percent}%)`],
        ['Level', diagnosis?.level && named(diagnosis.level)],
        ['Kind', diagnosis?.bugCategory && named(diagnosis.bugCategory)],
        ['Strategy', diagnosis?.strategy],
        ['As first locked', diagnosis?.summary !== current?.summary && diagnosis?.summary],
      ),
      subsection('Causal chain', numbered(diagnosis?.chain ?? [])),
      subsection(
        'The whys',
        ...introduced(
          byAuthor('From symptom to cause', issue),
          numbered(writeUp?.whys.map(({ why, because }) => [why, because]) ?? []),
        ),
      ),
      subsection('Addenda', bullets(addenda)),
    ],
    'No cause has been diagnosed.',
  );
}

function endOf({ timedOut, cap, exitCode, signal }: RunSummary): string {
  if (timedOut) return 'timed out';
  if (cap) return CAP_WORDS[cap].label.toLowerCase();
  return exitCode === null ? (signal ?? 'killed') : `exit ${exitCode}`;
}

function runList(runs: RunSummary[]): string {
  const ends = runs.map((run) => `${endOf(run)} at ${shortSha(run.commit)}`);
  const counted = [...new Set(ends)].map((end) => {
    const times = ends.filter((other) => other === end).length;
    return times > 1 ? `${end} (${times} runs)` : end;
  });
  return counted.join(', ') || 'not run';
}

export const hypotheses = (issue: Issue) =>
  section(
    'Hypotheses',
    issue.hypotheses.map(({ claim, verdict, likelihood, category, author, evidence, trials, ...experiment }) =>
      subsection(
        claim,
        facts(
          ['Verdict', `${named(verdict)} (${category}; ${likelihood}% likely beforehand)`],
          ['Stated by', author],
          ...evidence.map(({ text, at }): Pair => ['Evidence', sentences(text, atPlace(at))]),
          ['Prediction', experiment.prediction],
          ...trials.map(({ condition, runs }): Pair => ['Experiment', `${condition}: ${runList(runs)}`]),
          ['Observed', experiment.observation],
        ),
      ),
    ),
    'No hypothesis has been tested.',
  );

export function fileMap(title: string, { diagnosis }: Issue) {
  const files = diagnosis?.blastRadius ?? [];
  const isPublic = diagnosis?.publicInterface ?? null;
  const folders = diagnosis?.scope?.map((folder) => (folder === '.' ? 'the top folder' : code(folder))).join(', ');
  return section(
    title,
    [
      facts(
        ...files.map((file): Pair => [named(file.role), `${place(file)}: ${file.note}`]),
        ['Public interface', isPublic !== null && `The faulty code is ${isPublic ? '' : 'not '}part of it.`],
        ['Scope', folders && `Edits are locked to ${folders}, beside tests and docs.`],
      ),
    ],
    'No files have been mapped.',
  );
}

export const rankedCauses = (issue: Issue) =>
  section(
    'Ranked causes',
    [
      numbered(
        issue.hypotheses
          .toSorted(
            (a, b) =>
              Number(b.verdict === 'confirmed') - Number(a.verdict === 'confirmed') || b.likelihood - a.likelihood,
          )
          .map(({ claim, verdict, likelihood, category }) => [
            named(verdict),
            `${claim} (${words(category)}; ${likelihood}% likely beforehand)`,
          ]),
      ),
    ],
    'No hypothesis has been tested.',
  );
