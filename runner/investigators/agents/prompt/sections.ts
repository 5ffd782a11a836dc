/** What is known of an issue, as an agent reads it. */
import type { Brief, EarlierFix } from '@/lib/contracts/brief';
import type { Diagnosis, Suspect } from '@/lib/contracts/evidence';
import type { Report } from '@/lib/contracts/report';
import type { Culprit, FrozenReproducer, JobOf } from '@/lib/contracts/runner-protocol';
import { place } from '@/runner/engine/experiments/experiment';
import { bullets, data, type Section } from './section';

const MAX_LENGTH = { field: 20_000, output: 4000, pastPatch: 4000, patch: 60_000 };
const MAX_NOTES = 15;
const MAX_LOGS = 10;

export function reportSection({ answers, ...fields }: Report): Section {
  const said = Object.entries(fields).flatMap(([name, value]) =>
    value ? [data(`${name}: ${value}`, MAX_LENGTH.field)] : [],
  );
  const answered = answers.map(({ question, answer }) => data(`Asked: ${question}\nAnswered: ${answer}`));
  return { title: 'The report', parts: [...said, ...answered] };
}

/** The newest notes, and the first logs: a long discussion must not crowd out the task. */
export function notesSections({ notes, logs }: JobOf<'assess'>['issue']): Section[] {
  const quoted = (ideas: boolean) =>
    notes
      .filter(({ kind }) => (kind === 'idea') === ideas)
      .slice(-MAX_NOTES)
      .map(({ author, text, at }) => data(`${author}${at ? `, about ${place(at)}` : ''}: ${text}`));
  return [
    { title: 'Attached logs', parts: logs.slice(0, MAX_LOGS).map(({ name, text }) => data(`${name}\n\n${text}`)) },
    { title: 'Evidence and comments from the team', parts: quoted(false) },
    { title: 'Fixes and lines of thought that the team wants tried, newest last', parts: quoted(true) },
  ];
}

export const solutionsSection = ({ solutions }: Brief): Section => ({
  title: 'Similar bugs that this project has fixed',
  parts: solutions.map(({ key, title, cause, patch }) =>
    data(`${key}: ${title}\nCause: ${cause}\n\n${patch}`, MAX_LENGTH.pastPatch),
  ),
});

export function reproducerSection(reproducer: FrozenReproducer | null): Section {
  if (!reproducer) {
    const gap =
      'Nobody could make the bug show, so the work rests on the report, logs and history. No cause is confirmed, and nothing can show that a patch cures what was reported. Say so where it matters.';
    return { title: 'There is no reproducer', parts: [gap] };
  }
  const { script, failures, total, output } = reproducer;
  return {
    title: 'The reproducer',
    parts: [
      `It is frozen. Run it from the repository’s root as \`"$INQUEST_REPRODUCER"\`: it exits with 1 while the bug is present. It failed in ${failures} of ${total} runs.`,
      data(script),
      'A failing run printed:',
      data(output, MAX_LENGTH.output),
    ],
  };
}

export interface Evidence {
  culprit: Culprit | null;
  suspects: Suspect[];
  hypotheses: Brief['hypotheses'];
  /** Checks that led to no hypothesis. */
  angles?: string[];
}

const evidenceSections = ({ culprit, suspects, hypotheses, angles = [] }: Evidence): Section[] => [
  {
    title: 'The commit that brought the bug, found by bisecting',
    parts: [culprit && data(`${culprit.commit.sha} ${culprit.commit.subject}`)],
  },
  {
    title: 'Suspected lines, likeliest first',
    parts: suspects
      .slice(0, 5)
      .map((suspect) =>
        data(
          `${place(suspect)}: ${suspect.reasons.join(' ')}\n\nFrom line ${suspect.excerpt.firstLine}:\n${suspect.excerpt.code}`,
        ),
      ),
  },
  {
    title: 'Hypotheses that the runner has tested',
    parts: [
      hypotheses.length > 0 &&
        data(bullets(hypotheses.map(({ claim, verdict, observation }) => `${verdict}: ${claim} ${observation ?? ''}`))),
    ],
  },
  { title: 'Other checks', parts: [angles.length > 0 && data(bullets(angles))] },
];

export function diagnosisSection(diagnosis: Diagnosis | null): Section {
  if (!diagnosis) return { title: 'The diagnosis', parts: [] };
  const { summary, at, confidence, chain, blastRadius } = diagnosis;
  const files = blastRadius.map(({ file, role, note }) => `${file} (${role.replaceAll('_', ' ')}): ${note}`);
  return {
    title: `The diagnosis, with ${confidence} confidence`,
    parts: [
      data(`${summary}${at ? ` At ${place(at)}.` : ''}\n${bullets(chain)}`),
      files.length > 0 && data(`Affected:\n${bullets(files)}`),
    ],
  };
}

/** All that the work has shown so far, up to its diagnosis. */
export function findingsSections(found: Evidence & Pick<JobOf<'document'>, 'reproducer' | 'diagnosis'>): Section[] {
  return [reproducerSection(found.reproducer), ...evidenceSections(found), diagnosisSection(found.diagnosis)];
}

export const patchSection = (title: string, patch: string | undefined): Section => ({
  title,
  parts: [patch && data(patch, MAX_LENGTH.patch)],
});

export const fixesSection = (title: string, fixes: readonly EarlierFix[]): Section => ({
  title,
  parts: fixes.flatMap(({ title: name, author, patch, proof, objections }) => [
    data(`“${name}”, by ${author}. Proof: ${proof}.\n\n${patch}`),
    ...objections.map(({ text, output }) => data(`Held against it: ${text}${output ? `\n\nOutput:\n${output}` : ''}`)),
  ]),
});
