/**
 * What the reporter wants, what they got, or what it used to give. A result that is `cited` from some release or from
 * the documentation, or only `shown`, as by `// => 3`, may be either of the first two: running the example tells which.
 */
export type Role = 'expected' | 'actual' | 'former' | 'cited' | 'shown';

/** Stands for the noun of a value that is known to be only a part of the result. */
export const PART = '(a part)';

export type Outcome =
  /** A `loose` value is bare words, which may just as well describe the value as spell it. */
  | { kind: 'value'; text: string; loose: boolean }
  /** A `better` one is wanted in place of the error that there is. */
  | { kind: 'error'; name: string | null; message: string | null; better?: true }
  | { kind: 'contains'; text: string; wanted: boolean }
  /** The same as another call gives: that with this code or at this place, or else the only other one. */
  | { kind: 'same'; other: Subject | null }
  /** One value for each of the example's results, in their order. */
  | { kind: 'list'; items: string[] }
  /** The input is taken as valid, or refused. What that looks like depends on the result, unless it is `byError`. */
  | { kind: 'verdict'; accepted: boolean; byError?: true }
  /** How many `things` it has: "two statements". */
  | { kind: 'count'; count: number; things: string }
  /** What went in. */
  | { kind: 'input' }
  | { kind: 'hang' };

/** An expression, or a place among the example's results: 0 is the first and -1 the last. */
export type Subject = { code: string } | { place: number };

/** One thing that a report says about a result. */
export interface Claim {
  role: Role;
  outcome: Outcome;
  subject: Subject | null;
  /** The noun of "the unit should be…": it may name only a part of the result. */
  noun: string | null;
  /** Given only as an example of what would do: "something like…". */
  hedged?: boolean;
  /** An answer to our question outranks a labelled value, and that one a remark in passing. */
  source: 'answer' | 'label' | 'prose';
  /** Counts the report's sentences. */
  sentence: number;
  /** How many snippets come before it. */
  snippets: number;
}

/** A claim as one sentence gives it, before its place in the report is known. */
export type Statement = Pick<Claim, 'role' | 'outcome' | 'subject' | 'noun' | 'hedged'>;

export const valueText = ({ outcome }: Pick<Claim, 'outcome'>) => (outcome.kind === 'value' ? outcome.text : null);
