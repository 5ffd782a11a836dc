import { diffArrays } from 'diff';
import { overlap, tokensOf } from '@/runner/ecosystems/kit/repair/templates/shapes';
import { STRING } from './logic';

/** Lines that share this much of their tokens are taken for two versions of one line. */
const ALIKE = 0.5;
/** Comparing every line with every other is for hunks that a person could read. */
const MAX_LINES = 60;

const STRINGS = new RegExp(STRING, 'g');

/** From 0 to 1. What strings say is left out, so that a line whose message was reworded is still the same line. */
export function likeness(a: string, b: string): number {
  const tokens = (text: string) => tokensOf(text.slice(0, 1000).replace(STRINGS, '_'));
  return overlap(tokens(a), tokens(b));
}

export const areAlike = (a: string, b: string) => likeness(a, b) >= ALIKE;

/** A stretch of a hunk: one line and its earlier version, or lines between such pairs. */
export interface Stretch {
  current: string[];
  previous: string[];
}

/** Splits a hunk at each line that has a recognisable earlier version. The stretches add up to the whole, in order. */
export function align(current: readonly string[], previous: readonly string[]): Stretch[] {
  if (Math.max(current.length, previous.length) > MAX_LINES)
    return [{ current: [...current], previous: [...previous] }];
  const [now, before] = [[...current], [...previous]];
  const stretches: Stretch[] = [];
  let gap: Stretch | null = null;
  for (const { added, removed, count } of diffArrays([...previous], [...current], { comparator: areAlike })) {
    if (added || removed) {
      if (!gap) stretches.push((gap = { current: [], previous: [] }));
      if (added) gap.current.push(...now.splice(0, count));
      else gap.previous.push(...before.splice(0, count));
      continue;
    }
    gap = null;
    for (let pair = 0; pair < count; pair++)
      stretches.push({ current: now.splice(0, 1), previous: before.splice(0, 1) });
  }
  return stretches;
}
