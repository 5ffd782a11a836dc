export type Unit = 'day' | 'week' | 'month';

const DAY_MS = 86_400_000;

/** The span of the last so many days, today included, cut into few enough periods for a chart. All in UTC; weeks start on Monday. */
export function periodsOf(days: number, now: Date): { since: Date; unit: Unit; starts: string[] } {
  const unit = days <= 31 ? 'day' : days <= 190 ? 'week' : 'month';
  const first = Math.floor(now.getTime() / DAY_MS) - days + 1;
  const startOf = (day: number) => {
    const date = new Date(day * DAY_MS);
    if (unit === 'week') date.setUTCDate(date.getUTCDate() - ((date.getUTCDay() + 6) % 7));
    if (unit === 'month') date.setUTCDate(1);
    return date.toISOString().slice(0, 10);
  };
  const starts = new Set(Array.from({ length: days }, (_, index) => startOf(first + index)));
  return { since: new Date(first * DAY_MS), unit, starts: [...starts] };
}
