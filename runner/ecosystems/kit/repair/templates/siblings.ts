import { partsOf, enclosingFunction, spanOf, type SyntaxNode } from '@/runner/syntax';
import { swap, type Role } from '../grammar';
import { insertAt, type Splice } from '@/runner/syntax/edit';
import { best, isStatement, isValue, marginOf, overlap, tokensOf } from './shapes';
import type { TemplateContext, Template } from './template';

const BORROWED: readonly Role[] = ['call', 'member', 'index', 'binary'];
const wordsIn = (text: string) =>
  text.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g)?.map((word) => word.toLowerCase()) ?? [];

/** The file often does the same thing correctly somewhere else. */
export const borrowExpression: Template = function* (node, context) {
  const role = context.role(node);
  const text = node.text();
  if (!role || !BORROWED.includes(role) || text.length > 120 || !isValue(node, context)) return;
  const [tokens, words] = [tokensOf(text), wordsIn(text)];
  const likeness = (donor: SyntaxNode) => {
    const other = donor.text();
    if (other === text || other.length > 120 || other.includes('\n')) return 0;
    if (!words.some((word) => other.toLowerCase().includes(word))) return 0;
    const score = Math.max(overlap(tokens, tokensOf(other)), overlap(words, wordsIn(other)));
    return score >= 0.5 && context.fits(donor, node) ? score : 0;
  };
  for (const { item, score } of best(context.donors(role), likeness, 6))
    yield { change: item.text(), prior: 0.3 * score ** 2, family: 'sibling' };
};

/** A mistyped key or a wrong separator: another of the file's strings that is spelt much like this one. */
export const otherString: Template = function* (node, context) {
  const text = node.text();
  if (!context.is(node, 'string') || text.length > 30 || !isValue(node, context)) return;
  const likeness = (donor: SyntaxNode) => {
    const score = donor.text() === text || donor.text().length > 30 ? 0 : overlap([...text], [...donor.text()]);
    return score > 0.6 ? score : 0;
  };
  for (const { item, score } of best(context.donors('string'), likeness, 5))
    yield { change: item.text(), prior: 0.15 * score, family: 'sibling' };
};

function removal(node: SyntaxNode, context: TemplateContext): Splice {
  const { start, end } = spanOf(node);
  const margin = marginOf(node, context);
  const [rest = ''] = /^[ \t]*\r?\n/.exec(context.source.slice(end, end + 200)) ?? [];
  if (margin === null || !rest) return { start, end, text: '' };
  const [lineStart, lineEnd] = [start - margin.length, end + rest.length];
  const blankBefore = /(?:\n\s*\n|[{:]\r?\n)$/.test(context.source.slice(Math.max(0, start - 200), lineStart));
  const [blankAfter = ''] = (blankBefore && /^\r?\n/.exec(context.source.slice(lineEnd, lineEnd + 2))) || [];
  return { start: lineStart, end: lineEnd + blankAfter.length, text: '' };
}

export const moveStatement: Template = function* (node, context) {
  if (!isStatement(node, context) || !enclosingFunction(node)) return;
  const role = context.role(node);
  const siblings = partsOf(node.parent() ?? node);
  if (role !== 'declaration' && siblings.length > 1)
    yield { change: [removal(node, context)], prior: 0.1, family: 'statement' };
  const next = siblings[siblings.findIndex((sibling) => sibling.id() === node.id()) + 1];
  if (next && isStatement(next, context) && !context.is(next, 'return'))
    yield { change: swap(node, next), prior: 0.08, family: 'statement' };
  if (role === 'jump') {
    const change = node.text().replace(/^\w+/, (word) => (word === 'break' ? 'continue' : 'break'));
    yield { change, prior: 0.3, family: 'statement' };
  }
  if (role === 'action' && !context.grammar.types && context.is(partsOf(node)[0], 'call'))
    yield { change: `return ${node.text()}`, prior: next ? 0.03 : 0.15, family: 'statement' };
};

/** A step that the file takes elsewhere and that was forgotten here. */
export const borrowStatement: Template = function* (node, context) {
  const margin = isStatement(node, context) && enclosingFunction(node) ? marginOf(node, context) : null;
  if (margin === null) return;
  const block = node.parent()?.text() ?? '';
  const words = wordsIn(node.text().slice(0, 200));
  const likeness = (donor: SyntaxNode) => {
    if (block.includes(donor.text()) || marginOf(donor, context) === null || !context.fits(donor, node)) return 0;
    // One that follows or precedes this very statement elsewhere is the likeliest of all.
    const beside = [donor.prev(), donor.next()].some((neighbour) => neighbour?.text() === node.text());
    return (beside ? 2 : 0.2) + overlap(words, wordsIn(donor.text()));
  };
  const { start, end } = spanOf(node);
  const { newline } = context.style;
  const donors = [...context.donors('action'), ...context.donors('if')].filter((donor) => isStatement(donor, context));
  for (const { item, score } of best(donors, likeness, 8)) {
    const text = item.text().replaceAll(`\n${marginOf(item, context)}`, `\n${margin}`);
    yield { change: [insertAt(start, text + newline + margin)], prior: 0.1 * score, family: 'sibling' };
    if (!node.next()?.isNamed() && !context.is(node, 'return')) {
      yield { change: [insertAt(end, newline + margin + text)], prior: 0.1 * score, family: 'sibling' };
    }
  }
};
