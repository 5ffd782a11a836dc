import { enclosingFunction, isFunction, walk, type SyntaxNode } from '../../syntax';
import { partsOf } from '../grammar';
import { inPlaceOf, isStatement, isTested, isValue, marginOf, valuesIn } from './shapes';
import type { Site, Template } from './site';

/** Ways to leave early, each with how likely it is: what the function does elsewhere comes before anything new. */
function exitsAt(statement: SyntaxNode, value: string, site: Site): [string, number][] {
  const scope = enclosingFunction(statement);
  const own = scope ? [...walk(scope, (node) => node.id() === scope.id() || !isFunction(node))] : [];
  const plain = own.filter(
    (node) => site.role(node) === 'return' && /^return ?[\w$'"[\]{}-]{0,20};?$/.test(node.text()),
  );
  const outer = statement.ancestors().find((node) => isFunction(node) || site.role(node) === 'loop');
  const exits: [string, number][] = [
    ...plain.slice(0, 4).map((node): [string, number] => [node.text().replace(/;$/, ''), 0.8]),
    ...(site.role(outer) === 'loop'
      ? ([
          ['continue', 0.8],
          ['break', 0.3],
        ] satisfies [string, number][])
      : []),
    [`return ${value}`, 0.5],
    ['return', 0.3],
    ...site.grammar.empties(site.style).map((empty): [string, number] => [`return ${empty}`, 0.4]),
  ];
  return exits.map(([exit, weight]) => [exit + site.style.terminator, weight]);
}

export const leaveEarly: Template = function* (node, site) {
  const margin = isStatement(node, site) && enclosingFunction(node) ? marginOf(node, site) : null;
  if (margin === null) return;
  const { grammar, style } = site;
  const start = node.range().start.index;
  const gap = style.newline.repeat(/\n\s*\n[ \t]*$/.test(site.source.slice(Math.max(0, start - 80), start)) ? 2 : 1);
  for (const value of valuesIn(node, site).slice(0, 4)) {
    for (const { unfit, weight } of grammar.checks(value, style).filter((check) => check.weight >= 0.4)) {
      for (const [exit, likely] of exitsAt(node, value, site)) {
        const text = grammar.when(unfit, exit, margin, style) + gap + margin;
        yield { change: [{ start, end: start, text }], prior: 0.2 * weight * likely, family: 'guard' };
      }
    }
  }
};

export const skipStatement: Template = function* (node, site) {
  const margin = site.role(node) === 'action' && !node.text().includes('\n') ? marginOf(node, site) : null;
  if (margin === null || !isStatement(node, site)) return;
  for (const value of valuesIn(node, site).slice(0, 4)) {
    for (const { fit, weight } of site.grammar.checks(value, site.style).filter((check) => check.weight >= 0.2)) {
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
  for (const { fit, weight } of grammar.checks(given, style).filter((check) => check.weight >= 0.4)) {
    yield {
      change: inPlaceOf(node, grammar.choice(fit, node.text(), given), site),
      prior: 0.08 * weight,
      family: 'guard',
    };
  }
};
