import { enclosingFunction, isFunction, type SyntaxNode } from '@/runner/syntax';
import { partsOf } from '../grammar';
import { checksAt, inPlaceOf, isStatement, isTested, isValue, marginOf, valuesIn } from './shapes';
import type { Site, Template } from './site';

/** Ways to leave early, each with how likely it is: what the function does elsewhere comes before anything new. */
function exitsAt(statement: SyntaxNode, site: Site): Map<string, number> {
  const exits = new Map(site.grammar.empties(site.style).map((empty) => [`return ${empty}`, 0.4]));
  exits.set('return', 0.3);
  const plain =
    enclosingFunction(statement)
      ?.text()
      .match(/\breturn [\w$'"[\]{}-]{1,20}(?=;|\r?$)/gm) ?? [];
  for (const exit of [...new Set(plain)].slice(0, 4)) exits.set(exit, 0.8);
  const outer = statement.ancestors().find((node) => isFunction(node) || site.role(node) === 'loop');
  return site.role(outer) === 'loop' ? exits.set('continue', 0.8).set('break', 0.3) : exits;
}

export const leaveEarly: Template = function* (node, site) {
  const margin = isStatement(node, site) && enclosingFunction(node) ? marginOf(node, site) : null;
  if (margin === null) return;
  const { grammar, style } = site;
  const start = node.range().start.index;
  const gap = style.newline.repeat(/\n\s*\n[ \t]*$/.test(site.source.slice(Math.max(0, start - 80), start)) ? 2 : 1);
  const exits = exitsAt(node, site);
  for (const value of valuesIn(node, site).slice(0, 3)) {
    for (const { unfit, weight } of checksAt(node, value, site).filter((check) => check.weight >= 0.4)) {
      for (const [exit, likely] of [...exits, [`return ${value}`, 0.5] as const]) {
        if (weight * likely < 0.21) continue;
        const text = grammar.when(unfit, exit + style.terminator, margin, style) + gap + margin;
        yield { change: [{ start, end: start, text }], prior: 0.2 * weight * likely, family: 'guard' };
      }
    }
  }
};

export const skipStatement: Template = function* (node, site) {
  const margin = site.role(node) === 'action' && !node.text().includes('\n') ? marginOf(node, site) : null;
  if (margin === null || !isStatement(node, site)) return;
  for (const value of valuesIn(node, site).slice(0, 4)) {
    for (const { fit, weight } of checksAt(node, value, site).filter((check) => check.weight >= 0.2)) {
      yield { change: site.grammar.when(fit, node.text(), margin, site.style), prior: 0.2 * weight, family: 'guard' };
    }
  }
};

export const fallBack: Template = function* (node, site) {
  if (
    !['name', 'member', 'index', 'call'].includes(site.role(node) ?? '') ||
    !isValue(node, site) ||
    isTested(node, site)
  )
    return;
  const { grammar, style } = site;
  const parent = site.role(node.parent());
  if (/^(?:this|self|[A-Z][a-z]\w*)$/.test(node.text())) return;
  const isReceiver = parent === 'member' || parent === 'index';
  for (const empty of grammar.empties(style).filter((text) => /^\W|^0/.test(text))) {
    const change = inPlaceOf(node, `${node.text()} ${grammar.words.or} ${empty}`, site);
    yield { change, prior: isReceiver ? 0.08 : 0.04, family: 'guard' };
  }
  // A value that the call cannot take is passed on as it is.
  const given = site.role(node) === 'call' ? valuesIn(node, site)[0] : undefined;
  if (!given || partsOf(node).length < 2 || node.text().includes('\n')) return;
  for (const { fit, weight } of checksAt(node, given, site).filter((check) => check.weight >= 0.4)) {
    yield {
      change: inPlaceOf(node, grammar.choice(fit, node.text(), given), site),
      prior: 0.08 * weight,
      family: 'guard',
    };
  }
};
