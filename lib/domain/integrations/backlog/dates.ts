/** Dates as trackers and spreadsheets spell them. One with no zone is taken as UTC. */
import { Chrono, configuration } from 'chrono-node/en';
import { oneLine } from '@/lib/domain/text/clip';
import type { DateOrder } from './columns';

const readerOf = (order: DateOrder) => new Chrono(configuration.createConfiguration(true, order === 'dmy'));
const READERS = { dmy: readerOf('dmy'), mdy: readerOf('mdy') };

const MAX_LENGTH = 100;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i;
const NUMBERS = /^(\d\d?)([-/.])(\d\d?)\2\d\d/;

/** What chrono stumbles on: a zone's long name, a second's fraction, and what follows the 5 in `5. 3.` and `5. March`. */
const NOISE = / \(.*\)$|(?<=:\d\d)[.,]\d+|(?<=\d[-/.]) (?=\d)|(?<=\d)\.(?= [a-z])/gi;

const tidy = (text: string) => oneLine(text.slice(0, MAX_LENGTH)).replace(WEEKDAY, '').replace(NOISE, '');

/** A spreadsheet's count of days since 1900, or Unix time. */
function fromNumber(text: string): Date | null {
  if (/^\d{5}(?:[.,]\d+)?$/.test(text)) {
    return new Date(Math.round((Number(text.replace(',', '.')) - 25_569) * 86_400) * 1000);
  }
  return /^\d{10}(?:\d{3})?$/.test(text) ? new Date(Number(text.padEnd(13, '0'))) : null;
}

/** Null unless all of it is a date, with its year. */
export function readDate(given: string, order: DateOrder): Date | null {
  const text = tidy(given)
    .replace(/^((?:19|20)\d\d)(\d\d)(\d\d)(?!\d)/, '$1-$2-$3')
    .replace(/^(\d\d?)\.(\d\d?)\./, '$1/$2/');
  const [found] = READERS[order].parse(text, { timezone: 0 });
  if (found?.text !== text || found.end || !found.start.isCertain('year')) return fromNumber(text);
  const date = found.date();
  // Chrono takes a day with no time for its noon.
  if (!found.start.isCertain('hour')) date.setUTCHours(0, 0, 0, 0);
  return date;
}

/** Whether a column puts the day or the month first, or else a date of it that could be read either way. */
export function orderOf(dates: readonly string[]): { order: DateOrder } | { ambiguous: string } {
  const numeric = dates.flatMap((text) => {
    const [, first, mark, second] = NUMBERS.exec(tidy(text)) ?? [];
    return mark ? { text, mark, first: Number(first), second: Number(second) } : [];
  });
  const dayFirst = numeric.some(({ first, second }) => first > 12 && second <= 12);
  const monthFirst = numeric.some(({ first, second }) => second > 12 && first <= 12);
  if (dayFirst !== monthFirst) return { order: dayFirst ? 'dmy' : 'mdy' };
  // Nobody writes the month first with dots.
  const open = numeric.find(
    ({ first, second, mark }) => mark !== '.' && first !== second && Math.max(first, second) <= 12,
  );
  return open ? { ambiguous: open.text } : { order: 'dmy' };
}
