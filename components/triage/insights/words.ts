import { duration } from '@/lib/client/format';
import type { Insights } from '@/lib/contracts/insights-api';
import { count } from '@/lib/domain/text/words';

const DAY = 86_400;

/** One unit is enough for a median. */
export function span(seconds: number): string {
  if (seconds < 60) return duration(Math.round(seconds * 10) * 100);
  if (seconds < 3600) return `${Math.round(seconds / 60)} min`;
  return seconds < 2 * DAY ? `${Number((seconds / 3600).toFixed(1))} h` : count(Math.round(seconds / DAY), 'day');
}

export const periodName = (start: string, unit: Insights['unit']) =>
  new Date(start).toLocaleDateString('en', {
    timeZone: 'UTC',
    month: 'short',
    ...(unit === 'month' ? { year: 'numeric' } : { day: 'numeric' }),
  });
