/** The ways in which an expected text may be compared, each with what the same comparison makes of the actual one. */
import type { Assertion, Expectation, Value } from '@/runner/ecosystems/kit/reproduce/capability';
import { reads, type ComparisonContext } from './expectation';
import { isExact, withoutTrailingBlanks } from './match';

export interface Comparison {
  wanted: Assertion;
  /** The same with what the reporter saw in place of what they want, which must hold today. Null if they do not say. */
  seen: Assertion | null;
}

/** Null if the text has no exact form in this comparison, as an abridged one has not. */
function restated(
  expectation: Expectation,
  seen: string,
  value: Value,
  context: ComparisonContext,
): Expectation | null {
  const { spelling, literals } = context;
  const literal = literals.get(seen);
  if (expectation.kind === 'contains')
    return spelling.length > 0 ? null : { ...expectation, text: literal?.views.text ?? seen, wanted: true };
  if (expectation.kind === 'throws' || !spelling.some(isExact)) return null;
  if (expectation.kind === 'equals') {
    // Bare words beside a literal are the same value as it is printed.
    if (literal) return { ...expectation, literal: seen };
    const asLiteral = value.type === 'string' ? JSON.stringify(seen) : value.views.value;
    return value.type === 'object' ? null : { ...expectation, literal: asLiteral };
  }
  const { view } = expectation;
  if (view === 'shown') return { ...expectation, text: expectation.ofString ? (literal?.views.text ?? seen) : seen };
  if (spelling.includes('raw')) return reads(view, view === 'lines' ? withoutTrailingBlanks(seen) : seen);
  return reads(view, literal?.views.text ?? value.views.text ?? seen);
}

/** Pairs an expectation with the same one about the text that says what was seen. */
export function paired(expectation: Expectation, seen: string | null, context: ComparisonContext): Comparison {
  const control = seen !== null && context.value && restated(expectation, seen, context.value, context);
  return { wanted: { expectation }, seen: control ? { expectation: control } : null };
}

/** What to try if the likeliest comparison cannot show what was seen, or fails on a good release. Strictest first. */
export function otherExpectations(
  text: string,
  seen: string | null,
  { value, spelling, literals }: ComparisonContext,
): Expectation[] {
  const literal = literals.get(text);
  const others: Expectation[] = [];
  if (literal && spelling.includes('literal')) others.push({ kind: 'equals', view: 'value', literal: text });
  if (literal && spelling.includes('json')) others.push({ kind: 'equals', view: 'json', literal: text });
  // An object may be shown like a literal without being equal to one.
  if (literal?.type === 'collection' && value?.type === 'object' && spelling.includes('shown'))
    others.push(reads('shown', text));
  const isText = !value || value.type === 'string' || spelling.some((way) => way === 'raw' || way === 'unquoted');
  if (!isText) return others;
  // A string that spells `None` or `null` is how something writes values out, so the quotes of the other may be in it.
  const isWrittenOut = value?.type === 'string' && literals.get(seen ?? '')?.type === 'constant';
  if (literal?.type === 'collection' || (literal && isWrittenOut)) return [...others, reads('shown', text)];
  const content = literal?.type === 'string' ? (literal.views.text ?? '') : text;
  const isBlock = content.trim().includes('\n') || value?.views.text?.trim().includes('\n');
  const printedQuotes = content === text ? [] : [reads('trimmed', text)];
  return [...others, reads(isBlock ? 'lines' : 'trimmed', content), ...printedQuotes];
}
