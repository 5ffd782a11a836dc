import { count } from '@/lib/domain/text/words';

export const shortSha = (sha: string) => sha.slice(0, 7);

export function duration(ms: number): string {
  if (ms < 1000) return `${Math.max(0, Math.floor(ms))} ms`;
  if (ms < 10_000) return `${(Math.floor(ms / 100) / 10).toFixed(1)} s`;
  const seconds = Math.floor(ms / 1000);
  if (seconds < 60) return `${seconds} s`;
  const minutes = Math.floor(seconds / 60);
  return minutes < 60 ? `${minutes} min ${seconds % 60} s` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** "12.3K" for a number whose last digits do not matter. */
export const compact = (number: number) =>
  number.toLocaleString('en', { notation: 'compact', maximumFractionDigits: 1 });

export function fileSize(bytes: number): string {
  if (bytes < 1024) return count(bytes, 'byte');
  return bytes < 1024 ** 2 ? `${Math.round(bytes / 1024)} KB` : `${Number((bytes / 1024 ** 2).toFixed(1))} MB`;
}

/** "5 min ago" while that is the easier reading, then the date. */
export function relativeTime(at: string, now: number): string {
  const minutes = Math.trunc((now - Date.parse(at)) / 60_000);
  const distance = Math.abs(minutes);
  const days = Math.round(distance / (24 * 60));
  if (distance < 1) return 'just now';
  if (days > 14) return new Date(at).toLocaleDateString('en', { dateStyle: 'medium' });
  const hours = Math.floor(distance / 60);
  const span = hours < 1 ? `${distance} min` : hours < 24 ? `${hours} h` : count(days, 'day');
  return minutes > 0 ? `${span} ago` : `in ${span}`;
}
