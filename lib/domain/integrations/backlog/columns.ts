import { Unreadable } from '@/lib/domain/text/unreadable';

/** Which column of an export holds which part of a report. */

/** The headings of Jira, Linear, GitHub and people's own sheets, the likeliest first. */
const HEADINGS = {
  title: 'summary, title, subject, issue title, bug title, headline, name, bug, issue, problem, titel, titre, titulo',
  description: 'description, body, details, bug description, notes, beschreibung, descripcion',
  id: 'issue key, key, id, identifier, issue id, bug id, ticket, ticket id, number, no, nr, #, ref',
  status: 'status category, status, state',
  severity: 'severity, priority, sev, prio',
  labels: 'labels, label, tags, tag, components, component s, component',
  reporter: 'reporter, creator, author, reported by, created by, opened by',
  assignee: 'assignee, assigned to, owner',
  created: 'created, created at, created on, created date, date created, opened, date reported, reported, date, datum',
  url: 'url, link, issue url',
  steps: 'steps to reproduce, steps, repro steps, reproduction steps, how to reproduce',
  expected: 'expected, expected result, expected results, expected behaviour, expected behavior',
  actual: 'actual, actual result, actual results, actual behaviour, actual behavior',
  environment: 'environment, platform, browser',
  comments: 'comment, comments',
};

export type Field = keyof typeof HEADINGS;
export const FIELDS = Object.keys(HEADINGS) as [Field, ...Field[]];

/** Each field's column, by its heading. */
export type Mapping = Partial<Record<Field, string>>;

/** Whether a column of dates puts the day or the month first. */
export const DATE_ORDERS = ['dmy', 'mdy'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** In place of a heading, it leaves a field empty. */
export const NO_COLUMN = '-';

const plain = (heading: string) =>
  heading
    .replace(/^Custom field \((.*)\)$/i, '$1')
    .replace(/(?<=[a-z])(?=[A-Z][a-z])/g, ' ')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}#]+/gu, ' ')
    .trim();

export function guessMapping(headings: readonly string[]): Mapping {
  const byPlain = new Map(headings.toReversed().map((heading) => [plain(heading.slice(0, 100)), heading]));
  const guesses = FIELDS.flatMap((field) => {
    const known = HEADINGS[field].split(', ').find((name) => byPlain.has(name));
    return known ? [[field, byPlain.get(known)]] : [];
  });
  return Object.fromEntries(guesses) as Mapping;
}

/** The guess, with a person's choices in place of it. */
export function chooseMapping(headings: readonly string[], chosen: Mapping): Mapping {
  const mapping = guessMapping(headings);
  for (const field of FIELDS) {
    const wanted = chosen[field];
    if (wanted === undefined) continue;
    mapping[field] =
      headings.find((heading) => heading === wanted) ??
      headings.find((heading) => heading.toLowerCase() === wanted.trim().toLowerCase());
    if (!mapping[field] && wanted !== NO_COLUMN) {
      throw new Unreadable(`The file has no column “${wanted}” for the ${field}. It has: ${headings.join(', ')}.`);
    }
  }
  return mapping;
}
