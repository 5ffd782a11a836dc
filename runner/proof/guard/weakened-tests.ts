import { isDocPath, isTestPath } from '@/lib/domain/patch';
import { count } from '@/lib/domain/words';
import type { Change } from '../changes';
import { surplus, type Finding } from '../checks';
import { findAssertions } from './assertions';

const DATA = /\.(?:json|ya?ml|txt|csv|html?|xml|snap)$/;

/** Adding to a test file is free. Every assertion that it had must still be there, and still be reached. */
export function weakenedTests({ path, status, before, after }: Change): Finding[] {
  if (!isTestPath(path) || isDocPath(path) || status === 'added') return [];
  const key = `weakened:${path}`;
  if (status === 'removed') return [{ key, result: 'blocked', summary: `The patch deletes the test file ${path}.` }];
  // Whether changed data hides a failure shows when the old data is run against the fix.
  if (DATA.test(path)) return [];
  const lost = surplus(findAssertions(path, before), findAssertions(path, after), ({ signature }) => signature);
  if (lost.length === 0) return [];
  const summary = `The patch removes, changes or bypasses ${count(lost.length, 'assertion')} in ${path}.`;
  return [{ key, result: 'blocked', summary, details: lost.map(({ line, text }) => `Line ${line} was: ${text}`) }];
}
