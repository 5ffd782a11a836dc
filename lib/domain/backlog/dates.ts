/** Dates as trackers and spreadsheets spell them. One with no zone is taken as UTC. */

export const DATE_ORDERS = ['dmy', 'mdy'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const LONGEST = 100;
const MINUTE_MS = 60_000;

const TIME =
  /(?:T|,? (?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?(?:([ap])\.?m\.?)? ?(?:Z|UTC|GMT)?(?:([+-])(\d\d?):?(\d\d)?)?(?: \(.*\))?$/i;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i;
const YEAR_FIRST = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$|^((?:19|20)\d\d)(\d\d)(\d\d)$/;
const DAY_THEN_NAME = /^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?([a-z]{3})[a-z]*\.?[-/, ]{0,2}(\d\d|\d{4})$/i;
const NAME_THEN_DAY = /^([a-z]{3})[a-z]*\.?[-/ ](\d\d?)(?:st|nd|rd|th)?[-/, ]{1,2}(\d\d|\d{4})$/i;
const NUMBERS = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d\d|\d{4})$/;

const tidy = (text: string) => text.slice(0, LONGEST).replace(/\s+/g, ' ').trim().replace(WEEKDAY, '');
const monthOf = (name = '') => MONTHS.indexOf(name.toLowerCase()) + 1;

function partsOf(day: string, order: DateOrder): (string | number | undefined)[] | null {
  const [iso, dayFirst, nameFirst, numbers] = [YEAR_FIRST, DAY_THEN_NAME, NAME_THEN_DAY, NUMBERS].map((form) =>
    form.exec(day),
  );
  if (iso) return iso.slice(1).filter(Boolean);
  if (dayFirst) return [dayFirst[3], monthOf(dayFirst[2]), dayFirst[1]];
  if (nameFirst) return [nameFirst[3], monthOf(nameFirst[1]), nameFirst[2]];
  if (!numbers) return null;
  return order === 'dmy' ? [numbers[4], numbers[3], numbers[1]] : [numbers[4], numbers[1], numbers[3]];
}

/** A spreadsheet's count of days since 1900, or Unix time. */
function fromNumber(text: string): Date | null {
  if (/^\d{5}(?:[.,]\d+)?$/.test(text)) {
    return new Date(Math.round((Number(text.replace(',', '.')) - 25_569) * 86_400) * 1000);
  }
  return /^\d{10}(?:\d{3})?$/.test(text) ? new Date(Number(text.padEnd(13, '0'))) : null;
}

/** Null if it is no date. */
export function readDate(given: string, order: DateOrder): Date | null {
  const text = tidy(given);
  const [, hour = 0, minute = 0, second = 0, half, sign, zoneHours = 0, zoneMinutes = 0] = TIME.exec(text) ?? [];
  const [year, month = 0, day = 0] = partsOf(text.replace(TIME, ''), order)?.map(Number) ?? [];
  if (year === undefined) return fromNumber(text);
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hour);
  const fullYear = year < 100 ? year + (year < 70 ? 2000 : 1900) : year;
  const date = new Date(Date.UTC(fullYear, month - 1, day, hours, Number(minute), Number(second)));
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day) return null;
  const offset = (Number(zoneHours) * 60 + Number(zoneMinutes)) * (sign === '-' ? -1 : 1);
  return new Date(date.getTime() - offset * MINUTE_MS);
}

/** Whether a column puts the day or the month first, or else a date of it that could be read either way. */
export function orderOf(dates: readonly string[]): { order: DateOrder } | { ambiguous: string } {
  const numeric = dates.flatMap((text) => {
    const [, first, mark, second] = NUMBERS.exec(tidy(text).replace(TIME, '')) ?? [];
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
