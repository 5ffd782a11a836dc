import { partsOf, type SyntaxNode } from '@/runner/syntax';
import { checksAt, inPlaceOf, isTested, PATHS, ungrouped } from './shapes';
import { operandsOf, type TemplateContext } from './template';

const OTHER_BOUND: Record<string, string> = { '<': '<=', '<=': '<', '>': '>=', '>=': '>' };

/** A condition that no longer takes in its edge: the bound itself, or zero and the like where a missing value was meant. */
export function* narrowings(node: SyntaxNode, context: TemplateContext): Iterable<{ text: string; sweeping?: true }> {
  const { grammar, style } = context;
  const parts = context.is(node, 'binary') ? operandsOf(node, context) : null;
  const bound = parts && OTHER_BOUND[parts.operator];
  if (bound) yield { text: `${parts.left.text()} ${bound} ${parts.right.text()}` };
  if (node.text() === grammar.filters?.truthy && context.is(node.parent(), 'arguments'))
    yield { text: grammar.filters.present };

  const isNegated = context.is(node, 'not');
  const value = isNegated ? ungrouped(partsOf(node)[0] ?? node, context) : node;
  const isTest = isTested(node, context) || node.parent()?.kind() === 'if_clause';
  if (grammar.types || !isTest || context.is(node.parent(), 'not') || !context.is(value, ...PATHS, 'call')) return;
  const [, present] = grammar.checks(value.text(), style);
  const butZero = isNegated
    ? `${node.text()} ${grammar.words.and} ${value.text()} ${grammar.words.unequal} 0`
    : `${node.text()} ${grammar.words.or} ${value.text()} ${grammar.words.equal} 0`;
  const ways = [
    ...(present ? [{ text: isNegated ? present.unfit : present.fit, sweeping: true as const }] : []),
    { text: inPlaceOf(node, butZero, context) },
  ];
  // Where the value is reckoned with, the test is also there to keep out what is no number.
  yield* checksAt(node, value.text(), context).some(({ fit }) => fit.endsWith('>= 0')) ? ways.reverse() : ways;
}
