import { insertAt, replace } from '@/runner/syntax/edit';
import { partsOf, enclosingFunction, spanOf, type SyntaxNode } from '@/runner/syntax';
import { swap, withoutItem } from '../grammar';
import { best, calleeIn, isCallee, isValue, overlap } from './shapes';
import type { TemplateContext, Template } from './template';

const wordsOf = (name: string) => name.split(/_|(?=[A-Z\d])/).map((word) => word.toLowerCase());

/** The variables at hand, those first that resemble `like` or are used close by. */
function variablesFor(node: SyntaxNode, like: string, context: TemplateContext) {
  const { start, end } = spanOf(node);
  const around = new Set(context.source.slice(Math.max(0, start - 300), end + 150).match(/[\w$]+/g));
  const names = context.locals(node).filter((name) => name !== like);
  return best(names, (name) => 0.15 + overlap(wordsOf(name), wordsOf(like)) + (around.has(name) ? 0.25 : 0), 10);
}

export const otherVariable: Template = function* (node, context) {
  if (!context.is(node, 'name') || !isValue(node, context)) return;
  for (const { item, score } of variablesFor(node, node.text(), context))
    yield { change: item, prior: 0.3 * score, family: 'name' };
};

export const otherMember: Template = function* (node, context) {
  const isFunctionName = context.is(node, 'name') && isCallee(node, context);
  const [owner, property] = context.is(node, 'member') ? partsOf(node) : [null, isFunctionName ? node : null];
  if (!property) return;
  const name = property.text();
  for (const group of context.grammar.relatives.filter((names) => names.includes(name))) {
    for (const other of group)
      yield { change: [replace(property, other)], prior: 0.5 / (group.length - 1), family: 'name' };
  }
  const prefix = owner ? `${owner.text()}.` : '';
  const siblings = context.donors(owner ? 'member' : 'call').flatMap((donor) => {
    const used = owner ? donor : calleeIn(donor);
    const other = used?.text().startsWith(prefix) ? used.text().slice(prefix.length) : '';
    const isAlike = used && /^[\w$#]+$/.test(other) && isCallee(used, context) === isCallee(node, context);
    return isAlike && other !== name ? [other] : [];
  });
  const likeness = (other: string) => 0.2 + overlap(wordsOf(other), wordsOf(name));
  for (const { item, score } of best([...new Set(siblings)], likeness, 8)) {
    yield { change: [replace(property, item)], prior: 0.2 * score, family: 'name' };
  }
};

export const otherArguments: Template = function* (node, context) {
  const call = node.parent();
  if (!context.is(node, 'arguments') || !call) return;
  const items = partsOf(node);
  for (const [at, item] of items.entries()) {
    const next = items[at + 1];
    if (next && next.kind() !== 'keyword_argument') yield { change: swap(item, next), prior: 0.15, family: 'argument' };
    yield { change: [withoutItem(items, at)], prior: next ? 0.03 : 0.1, family: 'argument' };
  }

  const last = items.at(-1);
  if (last?.kind() === 'keyword_argument') return;
  const end = last ? spanOf(last).end : spanOf(node).start + 1;
  const append = (text: string) => [insertAt(end, last ? `, ${text}` : text)];
  const calleeName = (of: SyntaxNode) => (calleeIn(of)?.text() ?? '').replace(/^[^]*\./, '');
  const name = calleeName(call);
  // What other calls of the same function pass, and what its definition asks for, is likeliest to have been forgotten.
  for (const sibling of context.donors('call').filter((donor) => calleeName(donor) === name)) {
    const more = partsOf(partsOf(sibling).at(-1) ?? sibling).slice(items.length);
    if (more.length === 0 || !more.every((item) => context.fits(item, node))) continue;
    yield { change: append(more.map((item) => item.text()).join(', ')), prior: 0.5, family: 'argument' };
  }
  const definition =
    /^\w+$/.test(name) &&
    new RegExp(
      `(?:function |def |\\b)${name}(?: ?[=:] ?(?:function ?\\w* ?)?)? ?\\((?:self, )?([^()]*)\\) ?(?:[{:]|=>|->)`,
    ).exec(context.source);
  const asked = definition ? (definition[1]?.split(',')[items.length]?.match(/\w+/)?.[0] ?? null) : null;
  // A compiler would have refused the call if an argument were missing.
  if (context.grammar.types || !enclosingFunction(node) || (definition && !asked)) return;
  for (const { item, score } of variablesFor(node, asked ?? 'options', context).slice(0, 5)) {
    yield { change: append(item), prior: (asked ? 0.4 : 0.05) * score, family: 'argument' };
  }
  if (asked) yield { change: append(context.grammar.words.true), prior: 0.1, family: 'argument' };
};

/** A step that should not be taken: `f(x)` or `x.f()` for `x`. */
export const unwrapCall: Template = function* (node, context) {
  if (!context.is(node, 'call') || !isValue(node, context)) return;
  const [callee, list] = [calleeIn(node), node.field('arguments')];
  const receiver = context.is(callee, 'member') ? partsOf(callee)[0] : node.field('object');
  for (const inner of [receiver, list && partsOf(list)[0]]) {
    if (context.grammar.types && context.is(inner, 'number', 'string', 'constant')) continue;
    if (inner && isValue(inner, context)) yield { change: inner.text(), prior: 0.1, family: 'argument' };
  }
};
