/** What a good release gives stands in for the expected value only where nothing else can have changed in it since. */
import { diffArrays } from 'diff';
import type { Value } from '@/runner/ecosystems/kit/reproduce/capability';

/** Bounds the time that comparing takes. */
const MAX_EDITS = 200;

const sourceOf = ({ type, views }: Value) => (type === 'object' ? (views.text ?? views.shown) : views.value);
const tokensIn = (text: string) => text.match(/\\.|[\p{L}\p{N}_]+|\s+|[^]/gu) ?? [];

/** The different edits that lead from one to the other. Edits with no word between them are one. */
function editsBetween(former: string[], now: string[]): Set<string> | null {
  const changes = diffArrays(former, now, { maxEditLength: MAX_EDITS });
  if (!changes) return null;
  const edits = [''];
  for (const { added, removed, value } of changes) {
    if (added || removed) edits.push(`${edits.pop()}${added ? '+' : '-'}${value.join('')}`);
    else if (/[\p{L}\p{N}]/u.test(value.join(''))) edits.push('');
  }
  return new Set(edits.filter(Boolean));
}

/** Whether a text has other blanks than the result somewhere, apart from what else it changes. */
export const changesLayout = (text: string, now: string) =>
  [...(editsBetween(tokensIn(now.trimEnd()), tokensIn(text.trimEnd())) ?? [])].some((edit) =>
    /^(?:[-+]\s+)+$/.test(edit),
  );

/** Whether a text has other blank lines than the result, beside what it changes in the rest. */
export function changesBlankLinesToo(text: string, now: string): boolean {
  const blanksIn = (block: string) => block.trim().match(/\n(?=\n)/g)?.length ?? 0;
  const filled = (block: string) => block.trim().replace(/\n+/g, '\n');
  return blanksIn(text) !== blanksIn(now) && filled(text) !== filled(now);
}

/** Whether some lines lack several at the start or the end of the result's, with nothing in their place. */
export function dropsAnEnd(wanted: string[], now: string[]): boolean {
  const changes = diffArrays(now, wanted, { maxEditLength: MAX_EDITS }) ?? [];
  return [changes, changes.toReversed()].some(([end, next]) => end?.removed && end.value.length > 1 && !next?.added);
}

/** Whether the two differ in one respect: of several, some may be meant. `now` is null where it throws. */
export function differsInOneWay(former: Value, now: Value | null): boolean {
  if (!now) return former.type === 'object' ? former.views.text !== undefined : !/\\n|\{[^]*,/.test(former.views.value);
  const [before, after] = [tokensIn(sourceOf(former)), tokensIn(sourceOf(now))];
  const isReordered = before.toSorted().join('') === after.toSorted().join('');
  return isReordered || (editsBetween(before, after)?.size ?? Infinity) <= 1;
}
