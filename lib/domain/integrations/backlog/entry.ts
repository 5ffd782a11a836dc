/** One row of a backlog, as the issue that it would become. */
import { TRIAGE_LIMITS } from '@/lib/domain/triage/board';
import { withoutEscapes } from '@/lib/domain/text/clean-log';
import { oneLine, shorten } from '@/lib/domain/text/clip';
import { LIMITS } from '@/lib/domain/defaults';
import { SEVERITIES, type Severity } from '@/lib/domain/vocabulary';
import type { DateOrder, Field, Mapping } from './columns';
import { readDate } from './dates';
import type { Row } from './table';

const CLOSED =
  /^(?:done|closed|resolved|fixed|completed?|cancell?ed|duplicate|rejected|declined|invalid|won.?t ?(?:fix|do)|released|verified|archived|erledigt|geschlossen)$/i;

const SEVERITY_WORDS: Record<Severity, RegExp> = {
  critical: /\b(?:critical|blocker|highest|urgent|p0|s(?:ev)? ?[01])\b/i,
  high: /\b(?:high|major|p1|s(?:ev)? ?2)\b/i,
  medium: /\b(?:medium|normal|moderate|p2|s(?:ev)? ?3)\b/i,
  low: /\b(?:low|lowest|minor|trivial|p[34]|s(?:ev)? ?4)\b/i,
};

/** Jira writes a comment as "date;account;text". */
const JIRA_COMMENT = /^\d[^;\n]{5,30}\d:\d\d[^;\n]{0,10};[^;\n]{0,130};/;
const MAX_COMMENTS = 100;

/**
 * The same for this bug in any later export. `id` is what its tracker calls it. Every sheet has a row 1, so a bare
 * number names a bug only along with its title.
 */
function identityOf(id: string | null, { title, description }: { title: string; description: string }): string {
  if (id && /\p{L}/u.test(id)) return `id\n${id.toLowerCase()}`;
  return (id ? [id.replace(/^#|\.0$/, ''), title] : [title, oneLine(description)]).join('\n').normalize().toLowerCase();
}

export type Entry = ReturnType<typeof entryOf>;

export function entryOf(row: Row, mapping: Mapping, order: DateOrder, now: Date) {
  // What could not be taken over.
  const warnings: string[] = [];
  const all = (field: Field) => row.cells.get(mapping[field] ?? '') ?? [];
  const short = (field: Field) => shorten(oneLine(all(field)[0] ?? ''), 200) || null;
  const fitted = (text: string, limit: number, what: string) => {
    if (text.length > limit) warnings.push(`The ${what} was cut to ${limit.toLocaleString('en')} characters.`);
    return shorten(text, limit);
  };
  const prose = (field: Field) => fitted(all(field).join('\n\n'), LIMITS.text, field) || undefined;

  const wholeTitle = oneLine(withoutEscapes(all('title')[0] ?? ''));
  const description = [wholeTitle.length > LIMITS.title && wholeTitle, prose('description')].filter(Boolean);
  const report = {
    title: shorten(wholeTitle, LIMITS.title),
    description: shorten(description.join('\n\n'), LIMITS.text),
    steps: prose('steps'),
    expected: prose('expected'),
    actual: prose('actual'),
    environment: prose('environment'),
  };

  const [id, created, priority, url = ''] = [short('id'), short('created'), short('severity'), all('url')[0]];
  const date = created ? readDate(created, order) : null;
  const createdAt = date && date.getTime() > 0 && date <= now ? date : null;
  if (created && !createdAt) warnings.push(`“${created}” is no date in the past, so the issue is dated today.`);
  const severity = SEVERITIES.find((level) => SEVERITY_WORDS[level].test(priority ?? '')) ?? null;
  if (priority && !severity && !/^no(?:ne| priority)$/i.test(priority)) {
    warnings.push(`“${priority}” is no known priority, so the severity is estimated.`);
  }
  const labels = new Set(
    all('labels').flatMap((cell) => cell.split(/[,;\n]/).flatMap((label) => oneLine(label) || [])),
  );
  if (labels.size > TRIAGE_LIMITS.labels) warnings.push(`Only the first ${TRIAGE_LIMITS.labels} labels were taken.`);
  if (all('comments').length > MAX_COMMENTS) warnings.push(`Only the first ${MAX_COMMENTS} comments were taken.`);

  return {
    ...{ row: row.number, id, identity: identityOf(id, report), report, severity, createdAt, warnings },
    url: /^https?:\/\/\S{1,2000}$/.test(url) ? url : null,
    closed: CLOSED.test(short('status') ?? ''),
    labels: [...labels].slice(0, TRIAGE_LIMITS.labels).map((label) => shorten(label, TRIAGE_LIMITS.label)),
    reporter: short('reporter'),
    assignee: short('assignee'),
    comments: all('comments')
      .slice(0, MAX_COMMENTS)
      .map((comment) => fitted(comment.replace(JIRA_COMMENT, ''), LIMITS.note, 'comment')),
  };
}
