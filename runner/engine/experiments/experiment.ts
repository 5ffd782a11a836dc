import type { Diagnosis, Hypothesis, Location } from '@/lib/contracts/evidence';
import type { HypothesisVerdict } from '@/lib/domain/vocabulary';
import type { Edit } from '@/runner/syntax/edit';
import { shorten } from '@/lib/domain/text/clip';

/** One run of the reproducer with one thing changed. What it does not name stays as it is today. */
export interface Arm {
  condition: string;
  commit?: string;
  patch?: string | null;
  edits?: Edit[];
  env?: Record<string, string>;
  /** The reproducer, if it sets the very variable that the experiment changes. */
  script?: string;
}

/** From the most telling to the least: of two causes shown with equal confidence, the earlier is the diagnosis. */
export const KINDS = [
  'pollution',
  'dependency',
  'hunk',
  'environment',
  'value',
  'timing',
  'commit',
  'expression',
  'condition',
] as const;

/** A hypothesis before it is stated. */
export type Stated = Omit<Hypothesis, 'id' | 'trials' | 'observation'>;

/** The runs that would test a hypothesis. */
export interface Design {
  /** The bug should go with it. */
  intervention: Arm;
  /** The bug should stay with it. */
  control?: Arm;
  /** What will have been seen if the prediction holds, in a sentence. */
  held: string;
}

/** A hypothesis of the built-in investigator, with the diagnosis that would follow from it. */
export interface Experiment extends Stated, Design, Pick<Diagnosis, 'at' | 'confidence'> {
  kind: (typeof KINDS)[number];
  /** The claim, by default. */
  summary?: string;
  /** `code`, by default. */
  level?: Diagnosis['level'];
}

export type Tested = Experiment & { verdict: HypothesisVerdict };

/** What the evidence suggests for one kind of cause. */
export interface Explanation {
  /** What was looked for, for the trail. It claims no run, since there may have been nothing to try. */
  check: string;
  /** Ways to test the idea, likeliest first. A quiet search picks among them. */
  variants: Experiment[];
  /** Whether the evidence makes it a hypothesis even when no variant turns the reproducer green. */
  suggested: boolean;
  /** The trail's finding if it does not become a hypothesis. */
  nothing: string;
  /** Whether that finding bears on the bug all the same. */
  contributes?: boolean;
  /** A rival that is always possible, for when the evidence suggests no other. */
  lastResort?: Experiment;
  /** Runs that were made to gather its evidence. */
  runIds?: string[];
}

/** A search is bounded by its tries, so that a busy machine finds the same. This only ends one that is very slow. */
export const BACKSTOP_MS = 10 * 60_000;

export const place = ({ file, line }: Location) => `${file}:${line}`;

/** Code as a sentence quotes it. */
export function quote(code: string, limit = 70): string {
  const flat = code.trim().replace(/\s+/g, ' ').replaceAll('`', "'");
  return `\`${shorten(flat, limit)}\``;
}

export const listed = (items: readonly string[]) => new Intl.ListFormat('en-GB').format(items);
