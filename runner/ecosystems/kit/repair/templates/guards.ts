import { partsOf, enclosingFunction, isFunction, type SyntaxNode } from '@/runner/syntax';
import { insertAt } from '@/runner/syntax/edit';
import { checksAt, inPlaceOf, isData, isStatement, marginOf, PATHS, valuesIn } from './shapes';
import type { TemplateContext, Template } from './template';

/** Ways to leave early, each with how likely it is: what the function does elsewhere comes before anything new. */
function exitsAt(statement: SyntaxNode, context: TemplateContext): Map<string, number> {
  const fn = enclosingFunction(statement);
  const typed = fn && context.grammar.types?.exits(fn);
  const exits = typed
    ? new Map(typed.map((exit) => [exit, 0.8]))
    : new Map(context.grammar.empties(context.style).map((empty) => [`return ${empty}`, 0.4])).set('return', 0.3);
  const body = fn?.text() ?? '';
  const plain = body.match(/\breturn [\w$'"[\]{}-]{1,20}(?=;|\r?$)/gm) ?? [];
  for (const exit of [...new Set(plain)].slice(0, 4)) exits.set(exit, 0.8);
  const outer = statement.ancestors().find((node) => isFunction(node) || context.is(node, 'loop'));
  return context.is(outer, 'loop') ? exits.set('continue', 0.8).set('break', 0.3) : exits;
}

export const leaveEarly: Template = function* (node, context) {
  const margin = isStatement(node, context) && enclosingFunction(node) ? marginOf(node, context) : null;
  if (margin === null) return;
  const { grammar, style } = context;
  const start = node.range().start.index;
  const gap = style.newline.repeat(/\n\s*\n[ \t]*$/.test(context.source.slice(Math.max(0, start - 80), start)) ? 2 : 1);
  const exits = exitsAt(node, context);
  for (const value of valuesIn(node, context).slice(0, 3)) {
    for (const { unfit, weight } of checksAt(node, value, context).filter((check) => check.weight >= 0.4)) {
      for (const [exit, likely] of [...exits, [`return ${value}`, grammar.types ? 0.25 : 0.5] as const]) {
        if (weight * likely < 0.21) continue;
        const text = grammar.when(unfit, exit + style.terminator, margin, style) + gap + margin;
        yield { change: [insertAt(start, text)], prior: 0.2 * weight * likely, family: 'guard' };
      }
    }
  }
};

export const skipStatement: Template = function* (node, context) {
  const margin = context.is(node, 'action') && !node.text().includes('\n') ? marginOf(node, context) : null;
  if (margin === null || !isStatement(node, context)) return;
  for (const value of valuesIn(node, context).slice(0, 4)) {
    for (const { fit, weight } of checksAt(node, value, context).filter((check) => check.weight >= 0.2)) {
      const change = context.grammar.when(fit, node.text(), margin, context.style);
      yield { change, prior: 0.2 * weight, family: 'guard' };
    }
  }
};

export const fallBack: Template = function* (node, context) {
  if (context.grammar.types || !context.is(node, ...PATHS, 'call') || !isData(node, context)) return;
  const { grammar, style } = context;
  const isReceiver = context.is(node.parent(), 'member', 'index');
  for (const empty of grammar.empties(style).filter((text) => /^\W|^0/.test(text))) {
    const change = inPlaceOf(node, `${node.text()} ${grammar.words.or} ${empty}`, context);
    yield { change, prior: isReceiver ? 0.08 : 0.04, family: 'guard' };
  }
  // A value that the call cannot take is passed on as it is.
  const given = context.is(node, 'call') ? valuesIn(node, context)[0] : undefined;
  if (!given || !grammar.choice || partsOf(node).length < 2 || node.text().includes('\n')) return;
  for (const { fit, weight } of checksAt(node, given, context).filter((check) => check.weight >= 0.4)) {
    const change = inPlaceOf(node, grammar.choice(fit, node.text(), given), context);
    yield { change, prior: 0.08 * weight, family: 'guard' };
  }
};
