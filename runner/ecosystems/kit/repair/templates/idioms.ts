import { replace } from '@/runner/syntax/edit';
import { partsOf, type SyntaxNode } from '@/runner/syntax';
import { isSame } from '../grammar';
import { inPlaceOf, isTested, isValue, logicalOperator, operand } from './shapes';
import type { TemplateContext, Template } from './template';

/** A well-known slip and its cure, as ast-grep patterns in which `$A`, `$B` and `$C` stand for any expression. */
export type Idiom = readonly [slip: string, cure: string, prior: number];

const SURE = 0.8;
const MAX_PLACES = 4;

function fill(cure: string, match: SyntaxNode, context: TemplateContext): string {
  const quoted = cure.replaceAll("'", context.style.quote);
  return quoted.replace(/\$([A-C])(\.?)/g, (_, name: string, dot: string) => {
    const part = match.getMatch(name);
    return part ? (dot ? operand(part, context) : part.text()) + dot : '';
  });
}

/** Whether new text has an operator outside all of its brackets. */
function isCompound(text: string): boolean {
  let flat = text;
  for (let before = ''; before !== flat;)
    [before, flat] = [flat, flat.replace(/\([^()]*\)|\[[^[\]]*\]|\{[^{}]*\}/g, '')];
  return flat.includes(' ');
}

export function idiomTemplate(idioms: readonly Idiom[]): Template {
  const matchesIn = new WeakMap<TemplateContext, Map<number, { match: SyntaxNode; idiom: Idiom }[]>>();
  function search(root: SyntaxNode) {
    const found = new Map<number, { match: SyntaxNode; idiom: Idiom }[]>();
    for (const idiom of idioms) {
      for (const match of root.findAll(idiom[0]))
        found.set(match.id(), [...(found.get(match.id()) ?? []), { match, idiom }]);
    }
    return found;
  }
  return function* (node, context) {
    const matches = matchesIn.get(context) ?? search(node.getRoot().root());
    matchesIn.set(context, matches);
    // A default value is one thing, and a choice between tests another.
    if (
      logicalOperator(node, context) &&
      (isTested(node, context) || partsOf(node).some((part) => context.role(part) === 'binary'))
    )
      return;
    for (const { match, idiom } of matches.get(node.id()) ?? []) {
      const text = fill(idiom[1], match, context);
      const loosened = isCompound(text) && context.role(node) !== 'binary' && isValue(node, context);
      yield { change: loosened ? inPlaceOf(node, text, context) : text, prior: idiom[2], family: 'idiom' };

      // A cure that is this well known is wanted wherever the file makes the slip.
      const all = idiom[2] >= SURE ? [...matches.values()].flat().filter((other) => other.idiom === idiom) : [];
      const apart = all.every(
        (other) => !other.match.ancestors().some((outer) => all.some((one) => isSame(one.match, outer))),
      );
      if (all.length < 2 || all.length > MAX_PLACES || !apart) continue;
      const change = all.map((other) => replace(other.match, fill(idiom[1], other.match, context)));
      yield { change, prior: idiom[2] * 1.1, family: 'idiom' };
    }
  };
}

/** Conversions that are often forgotten, each with `$A` for the value. */
export function conversionTemplate(conversions: Readonly<Record<string, number>>): Template {
  return function* (node, context) {
    if (!['name', 'member', 'index', 'call', 'binary'].includes(context.role(node) ?? '') || !isValue(node, context))
      return;
    if (/^(?:this|self|[A-Z][a-z]\w*)$/.test(node.text()) || node.text().length > 100 || isTested(node, context))
      return;
    for (const [conversion, prior] of Object.entries(conversions)) {
      const change = conversion.replace(
        /\$A(\.?)/,
        (_, dot: string) => (dot ? operand(node, context) : node.text()) + dot,
      );
      yield { change, prior, family: 'idiom' };
    }
  };
}
