import { insertAt, type Splice } from '@/runner/syntax/edit';
import type { Expectation, Plan } from './capability';

/** No example that parses holds this. */
const MARK = '\0stretch\0';

export interface ThrowingStretch {
  expectation: Extract<Expectation, { kind: 'throws' }>;
  /** The probe point at which the reporter looked. */
  point: number;
  /** To be applied with the other edits. */
  mark: Splice;
  /** The edited example before the stretch, and the stretch itself. */
  split(source: string): [string, string];
}

/** The last statements of an example, if all that its plan asks is that one of them throws. */
export function throwingStretch({ checks }: Plan, points: { start: number; top: boolean }[]): ThrowingStretch | null {
  const [check, ...others] = checks;
  if (check?.from === undefined || check.expectation.kind !== 'throws' || others.length > 0) return null;
  const first = points.slice(check.from).find(({ top }) => top);
  if (!first) return null;
  return {
    expectation: check.expectation,
    point: check.point,
    mark: insertAt(first.start, MARK),
    split: (source) => [source.slice(0, source.indexOf(MARK)), source.slice(source.indexOf(MARK) + MARK.length)],
  };
}
