import { Unreadable } from '@/lib/domain/text/unreadable';
import { chooseMapping, type DateOrder, type Mapping } from './columns';
import { orderOf } from './dates';
import { entryOf, type Entry } from './entry';
import { readCsv } from './read-csv';
import { readGitHub } from './read-github';
import type { Table } from './table';

export interface Choices extends Mapping {
  dates?: DateOrder;
  /** Whether to take the rows whose status says that they are done. */
  closed?: boolean;
}

export interface Backlog extends Pick<Table, 'format' | 'headings'> {
  mapping: Mapping;
  entries: Entry[];
  closed: number;
  /** The rows that are left out for a reason of their own. */
  skipped: { row: number; text: string }[];
  /** Its dates could be read either way, and it takes a person to say which. */
  asksDateOrder: boolean;
  /** What must be chosen before it can be imported. */
  problem: string | null;
}

/** What is copied along from a chat or an editor: a code fence, or comments above JSON. */
function unwrapped(text: string): string {
  const fence = /^\s{0,99}```\w{0,9}\r?\n/.exec(text)?.[0];
  const inner = fence ? text.trimEnd().slice(fence.length).replace(/```$/, '') : text;
  return inner.replace(/^(?:\/\/.*\r?\n){1,20}(?=[[{])/, '');
}

function readTable(text: string): Table {
  if (/^\s*(?:\{\s*"|\[\s*[[{\]])/.test(text.slice(0, 1000))) return readGitHub(text);
  if (/^\s*<[?!a-z]/i.test(text.slice(0, 1000))) {
    throw new Unreadable('This is XML or a web page. Export the issues as CSV.');
  }
  return readCsv(text);
}

/** The issues in a CSV file or in GitHub's JSON. */
export function readBacklog(text: string, choices: Choices, now: Date): Backlog {
  const { format, headings, rows } = readTable(unwrapped(text));
  if (rows.length === 0) {
    const isOneLine = format === 'csv' && !/[\r\n]/.test(text);
    const hint = isOneLine ? ' It is all on one line: with curl, send it by --data-binary @FILE.' : '';
    throw new Unreadable(`The file holds no issues${format === 'csv' ? ' below its header' : ''}.${hint}`);
  }
  const mapping = chooseMapping(headings, choices);
  const dates = orderOf(rows.flatMap(({ cells }) => cells.get(mapping.created ?? '') ?? []));
  const asksDateOrder = 'ambiguous' in dates;
  const backlog: Backlog = {
    format,
    headings,
    mapping,
    entries: [],
    closed: 0,
    skipped: [],
    asksDateOrder,
    problem: null,
  };
  if (!mapping.title) {
    return { ...backlog, problem: `No column looks like a title. Choose one of these: ${headings.join(', ')}.` };
  }
  if (asksDateOrder && !choices.dates) {
    backlog.problem = `The date “${dates.ambiguous}” can be read in two ways. Say whether the day (dmy) or the month (mdy) comes first.`;
  }

  const order = choices.dates ?? (asksDateOrder ? 'dmy' : dates.order);
  const firstRows = new Map<string, number>();
  for (const row of rows) {
    const entry = entryOf(row, mapping, order, now);
    const first = firstRows.get(entry.identity);
    const text = row.problem ?? (entry.report.title ? first && `It repeats row ${first}.` : 'It has no title.');
    if (text) backlog.skipped.push({ row: row.number, text });
    else if (entry.closed && !choices.closed) backlog.closed++;
    else {
      backlog.entries.push(entry);
      firstRows.set(entry.identity, row.number);
    }
  }
  return backlog;
}
