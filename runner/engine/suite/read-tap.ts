import { tapPoints } from '@/lib/domain/test-reports/tap';
import { joinNames, type Report } from './types';

/** One stream for each program of a chained command. */
export const splitTap = (text: string) => text.split(/^(?=TAP version \d)/m);

/** Null for output that has neither a version nor a plan. */
export function readTap(text: string): Report | null {
  const tests = tapPoints(text)?.map(({ names, status, notes }) => ({
    file: null,
    name: joinNames(names),
    status,
    failure: (status === 'failed' && notes.join('\n')) || undefined,
  }));
  return tests ? { runner: 'TAP', tests } : null;
}
