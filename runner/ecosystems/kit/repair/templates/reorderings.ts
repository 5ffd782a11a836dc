/** Other orders for the code that the culprit added: among statements, among the branches of an `if`, and in a chain of calls. */
import type { Splice } from '@/runner/syntax/edit';
import { swap } from '@/runner/ecosystems/kit/repair/grammar';
import { marginOf, tokensOf } from './shapes';
import type { TemplateContext } from './template';
import { isComment, partsOf, spanOf, type SyntaxNode } from '@/runner/syntax';

const FARTHEST_MOVE = 6;

/** A statement's whole lines, with the comments above it. */
function linesOf(statement: SyntaxNode, { source }: TemplateContext) {
  let first = statement;
  for (let above = first.prev(); above && isComment(above); above = first.prev()) {
    if (spanOf(above).line === (above.prev() && spanOf(above.prev() ?? above).endLine)) break;
    first = above;
  }
  const lineEnd = source.indexOf('\n', spanOf(statement).end);
  return { start: source.lastIndexOf('\n', spanOf(first).start) + 1, end: lineEnd < 0 ? source.length : lineEnd };
}

/** Neighbouring statements at each other place in their block, the nearest first. */
export function* statementMoves(statements: SyntaxNode[], context: TemplateContext): Iterable<Splice> {
  const [first, last] = [statements[0], statements.at(-1)];
  if (!first || !last) return;
  const siblings = partsOf(first.parent() ?? first).filter((node) => marginOf(node, context) !== null);
  const [from = -1, to = -1] = [first, last].map((node) => siblings.findIndex((other) => other.id() === node.id()));
  if (from < 0 || to < from) return;
  const stretch = (a: number, b: number) => {
    const [top, bottom] = [siblings[a], siblings[b]];
    return top && bottom ? { start: linesOf(top, context).start, end: linesOf(bottom, context).end } : null;
  };
  const [, assigned] = /^(?:const |let |var )?([\w$]+) ?[-+*/|&?]{0,2}=[^=]/.exec(last.text()) ?? [];
  const text = (start: number, end: number) => context.source.slice(start, end);
  for (let distance = 1; distance <= FARTHEST_MOVE; distance++) {
    const below = siblings.slice(to + distance + 1);
    const isUnread = assigned !== undefined && !below.some((node) => tokensOf(node.text()).includes(assigned));
    const isCutOff = isUnread || context.is(siblings[to + distance], 'return', 'throw', 'jump');
    const pairs = [
      isCutOff ? [] : [stretch(from, to), stretch(to + 1, to + distance)],
      [stretch(from - distance, from - 1), stretch(from, to)],
    ];
    for (const [upper, lower] of pairs) {
      if (!upper || !lower) continue;
      const swapped = text(lower.start, lower.end) + text(upper.end, lower.start) + text(upper.start, upper.end);
      yield { start: upper.start, end: lower.end, text: swapped };
    }
  }
}

/** The branch that follows one, whether the language writes it `else if` or `elif`. */
function nextBranch(branch: SyntaxNode, context: TemplateContext): SyntaxNode | null {
  const after = branch.kind() === 'elif_clause' ? branch.next() : branch.field('alternative');
  const next = after && !context.is(after, 'if') ? partsOf(after)[0] : after;
  return next && context.is(next, 'if') ? next : null;
}

/** A branch and the next one in each other's place, since an added one can shadow it. */
export function branchSwap(branch: SyntaxNode, context: TemplateContext): Splice[] {
  const next = context.is(branch, 'if') ? nextBranch(branch, context) : null;
  return ['condition', 'consequence'].flatMap((field) => {
    const [own, other] = [branch.field(field), next?.field(field)];
    return own && other ? swap(own, other) : [];
  });
}

/** `list.slice(0, 3).filter(fits)` as `list.filter(fits).slice(0, 3)`. */
export function callSwap(call: SyntaxNode, context: TemplateContext): Splice[] {
  const receiverOf = (node: SyntaxNode | undefined) => {
    const [method] = context.is(node, 'call') ? partsOf(node) : [];
    return context.is(method, 'member') ? partsOf(method)[0] : undefined;
  };
  const inner = receiverOf(call);
  const receiver = receiverOf(inner);
  if (!inner || !receiver) return [];
  const [start, middle, end] = [spanOf(receiver).end, spanOf(inner).end, spanOf(call).end];
  return [{ start, end, text: context.source.slice(middle, end) + context.source.slice(start, middle) }];
}
