import type { Reproducer } from '@/runner/engine/bug/run-reproducer';
import type { Change } from '@/runner/engine/changes/changes';
import type { Finding } from '../checks';
import { isCommonplace, isSpelledIn } from './report-values';

const LITERAL = String.raw`'[^'\n]{1,200}'|"[^"\n]{1,200}"|-?\b\d{1,20}(?:\.\d{1,20})?\b`;
const COMPARED = new RegExp(
  String.raw`(?:[!=]=|\bcase|\bin [[({]|\.(?:includes|startsWith|endsWith|startswith|endswith|equals)\() ?(${LITERAL})|(${LITERAL}) ?(?:[!=]=| in )`,
  'g',
);

/** For a file with no syntax tree. A fix that compares with the very values of the report may cure that one case and no other. */
export function specialCases(change: Change, { script, reportText }: Reproducer): Finding[] {
  const known = `${reportText}\n${script}`;
  const details = change.added.flatMap(({ number, text }) => {
    const special = [...text.matchAll(COMPARED)].some(([, right, left]) => {
      const literal = right ?? left ?? '';
      const quoted = /^['"]/.test(literal);
      const value = quoted ? literal.slice(1, -1) : literal;
      return !isCommonplace(value) && isSpelledIn(known, value) && !isSpelledIn(change.before, value);
    });
    return special ? [`Line ${number}: ${text.trim()}`] : [];
  });
  const summary = `The patch singles out a value from the report in ${change.path}.`;
  return details.length > 0 ? [{ key: `special-case:${change.path}`, result: 'concern', summary, details }] : [];
}
