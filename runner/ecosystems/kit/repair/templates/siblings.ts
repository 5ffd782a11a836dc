import { enclosingFunction, spanOf, type SyntaxNode } from '@/runner/syntax';
import { partsOf, swap, type Role } from '../grammar';
import type { Splice } from '@/runner/syntax/edit';
import { best, isStatement, isValue, marginOf, overlap, tokensOf } from './shapes';
import type { Site, Template } from './site';

const BORROWED: readonly Role[] = ['call', 'member', 'index', 'binary'];
const wordsIn = (text: string) =>
  text.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g)?.map((word) => word.toLowerCase()) ?? [];

/** The file often does the same thing correctly somewhere else. */
export const borrowExpression: Template = function* (node, site) {
  const role = site.role(node);
  const text = node.text();
  if (!role || !BORROWED.includes(role) || text.length > 120 || !isValue(node, site)) return;
  const [tokens, words] = [tokensOf(text), wordsIn(text)];
  const likeness = (donor: SyntaxNode) => {
    const other = donor.text();
    if (
      other === text ||
      other.length > 120 ||
      other.includes('\n') ||
      !words.some((word) => other.toLowerCase().includes(word))
    )
      return 0;
    const score = Math.max(overlap(tokens, tokensOf(other)), overlap(words, wordsIn(other)));
    return score >= 0.5 && site.fits(donor, node) ? score : 0;
  };
  for (const { item, score } of best(site.donors(role), likeness, 6))
    yield { change: item.text(), prior: 0.3 * score ** 2, family: 'sibling' };
};

/** The file reaches the same property by another way, which may be open here too: `x.constructor.mode` for `Base.mode`. */
export const otherOwner: Template = function* (node, site) {
  const parent = node.parent();
  if (site.role(node) !== 'name' || !parent || site.role(parent) !== 'member' || !isValue(node, site)) return;
  // What the same name is bound to in other functions.
  const bound = new RegExp(
    `(?<![\\w$.])${node.text().replaceAll('$', '\\$')} = ([\\w$]+(?:\\.[\\w$]+)+)\\s*[,;\\n]`,
    'g',
  );
  for (const value of new Set([...site.source.matchAll(bound)].map((match) => match[1] ?? ''))) {
    if (site.locals(node).includes(value.replace(/\..*/, ''))) yield { change: value, prior: 0.4, family: 'sibling' };
  }
};

/** A mistyped key or a wrong separator: another of the file's strings that is spelt much like this one. */
export const otherString: Template = function* (node, site) {
  const text = node.text();
  if (site.role(node) !== 'string' || text.length > 30 || !isValue(node, site)) return;
  const likeness = (donor: SyntaxNode) => {
    const score = donor.text() === text || donor.text().length > 30 ? 0 : overlap([...text], [...donor.text()]);
    return score > 0.6 ? score : 0;
  };
  for (const { item, score } of best(site.donors('string'), likeness, 5))
    yield { change: item.text(), prior: 0.15 * score, family: 'sibling' };
};

function removal(node: SyntaxNode, site: Site): Splice {
  const { start, end } = spanOf(node);
  const margin = marginOf(node, site);
  const [rest = ''] = /^[ \t]*\r?\n/.exec(site.source.slice(end, end + 200)) ?? [];
  if (margin === null || !rest) return { start, end, text: '' };
  const blankBefore = /(?:\n\s*\n|[{:]\r?\n)$/.test(site.source.slice(Math.max(0, start - 200), start - margin.length));
  const [blankAfter = ''] =
    (blankBefore && /^\r?\n/.exec(site.source.slice(end + rest.length, end + rest.length + 2))) || [];
  return { start: start - margin.length, end: end + rest.length + blankAfter.length, text: '' };
}

export const moveStatement: Template = function* (node, site) {
  if (!isStatement(node, site) || !enclosingFunction(node)) return;
  const role = site.role(node);
  const siblings = partsOf(node.parent() ?? node);
  if (role !== 'declaration' && siblings.length > 1)
    yield { change: [removal(node, site)], prior: 0.1, family: 'statement' };
  const next = siblings[siblings.findIndex((sibling) => sibling.id() === node.id()) + 1];
  if (next && isStatement(next, site) && site.role(next) !== 'return')
    yield { change: swap(node, next), prior: 0.08, family: 'statement' };
  if (role === 'jump') {
    const change = node.text().replace(/^\w+/, (word) => (word === 'break' ? 'continue' : 'break'));
    yield { change, prior: 0.3, family: 'statement' };
  }
  if (role === 'action' && site.role(partsOf(node)[0]) === 'call')
    yield { change: `return ${node.text()}`, prior: next ? 0.03 : 0.15, family: 'statement' };
};

/** A step that the file takes elsewhere and that was forgotten here. */
export const borrowStatement: Template = function* (node, site) {
  const margin = isStatement(node, site) && enclosingFunction(node) ? marginOf(node, site) : null;
  if (margin === null) return;
  const block = node.parent()?.text() ?? '';
  const words = wordsIn(node.text().slice(0, 200));
  const likeness = (donor: SyntaxNode) => {
    if (block.includes(donor.text()) || marginOf(donor, site) === null || !site.fits(donor, node)) return 0;
    // One that follows or precedes this very statement elsewhere is the likeliest of all.
    const beside = [donor.prev(), donor.next()].some((neighbour) => neighbour?.text() === node.text());
    return (beside ? 2 : 0.2) + overlap(words, wordsIn(donor.text()));
  };
  const { start, end } = spanOf(node);
  const { newline } = site.style;
  for (const { item, score } of best(
    [...site.donors('action'), ...site.donors('if')].filter((donor) => isStatement(donor, site)),
    likeness,
    8,
  )) {
    const text = item.text().replaceAll(`\n${marginOf(item, site)}`, `\n${margin}`);
    yield { change: [{ start, end: start, text: text + newline + margin }], prior: 0.1 * score, family: 'sibling' };
    if (!node.next()?.isNamed() && site.role(node) !== 'return') {
      yield { change: [{ start: end, end, text: newline + margin + text }], prior: 0.1 * score, family: 'sibling' };
    }
  }
};
