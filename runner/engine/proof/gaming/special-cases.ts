import type { Reproducer } from '@/runner/engine/bug/run-reproducer';
import type { Change, Line } from '@/runner/engine/changes/changes';
import { isCommonplace, isSpelledIn } from './report-values';
import { SEARCH } from './selectors';

const LITERAL = String.raw`'[^'\n]{1,200}'|"[^"\n]{1,200}"|-?\b\d{1,20}(?:\.\d{1,20})?\b`;
const COMPARED = new RegExp(
  String.raw`(?:[!=]=|\bcase|\bin [[({]|\.(\w{1,20})\() ?(${LITERAL})|(${LITERAL}) ?(?:[!=]=| in )`,
  'g',
);

/** For a file with no syntax tree. A fix that compares with the very values of the report may cure that one case and no other. */
export function specialCases({ added, before }: Change, { script, reportText }: Reproducer): Line[] {
  const known = `${reportText}\n${script}`;
  return added.filter(({ text }) =>
    [...text.matchAll(COMPARED)].some(([, method, right, left]) => {
      if (method && !SEARCH.test(method)) return false;
      const value = (right ?? left ?? '').replace(/^['"]|['"]$/g, '');
      return !isCommonplace(value) && isSpelledIn(known, value) && !isSpelledIn(before, value);
    }),
  );
}
