import { enclosingFunction, walk, type SyntaxNode } from '../../syntax';
import { best, conditionOf, isTested, logicalOperator, operand, overlap, tokensOf, valuesIn } from './shapes';
import { operandsOf, type Site, type Template } from './site';

/** Joins a new test to an existing one, with no more brackets than the operators need. */
function join(node: SyntaxNode, test: string, operator: string, site: Site, first = true): string {
  const { and, or } = site.grammar.words;
  const loose = site.role(node) === 'choice' || (operator === and && logicalOperator(node, site) === or);
  const own = loose ? `(${node.text()})` : node.text();
  const joined = first ? `${test} ${operator} ${own}` : `${own} ${operator} ${test}`;
  const parent = node.parent();
  return site.role(parent) === 'not' || (operator === or && logicalOperator(parent, site) === and)
    ? `(${joined})`
    : joined;
}

export const dropOperand: Template = function* (node, site) {
  const parts = logicalOperator(node, site) && operandsOf(node, site);
  if (parts)
    for (const kept of [parts.left, parts.right]) yield { change: kept.text(), prior: 0.25, family: 'condition' };
};

/** Not likely fixes, but they show what a condition decides. */
export const forceCondition: Template = function* (node, site) {
  const condition = site.role(node) === 'loop' ? null : conditionOf(node, site);
  if (!condition) return;
  const { start, end } = condition.range();
  const { words, not } = site.grammar;
  const put = (text: string) => [{ start: start.index, end: end.index, text }];
  yield { change: put(words.true), prior: 0.02, family: 'probe' };
  yield { change: put(words.false), prior: 0.02, family: 'probe' };
  if (site.role(condition) !== 'not')
    yield { change: put(not(operand(condition, site))), prior: 0.1, family: 'condition' };
};

/** A test of truth that should have been one of presence, or the other way round. */
export const otherCheck: Template = function* (node, site) {
  if (!isTested(node, site) || site.role(node.parent()) === 'not') return;
  const text = node.text();
  for (const value of valuesIn(node, site).slice(0, 2)) {
    const checks = site.grammar.checks(value, site.style);
    for (const side of ['fit', 'unfit'] as const) {
      if (!checks.some((check) => check[side] === text)) continue;
      for (const check of checks) yield { change: check[side], prior: 0.6 * check.weight, family: 'condition' };
    }
  }
};

export const guardCondition: Template = function* (node, site) {
  const returned = site.role(node.parent()) === 'return' && ['binary', 'call'].includes(site.role(node) ?? '');
  if (!isTested(node, site) && !returned) return;
  const { and, or } = site.grammar.words;
  const isWhole = !logicalOperator(node.parent(), site) && site.role(node.parent()) !== 'not';
  if (site.role(node.parent()) === 'not' || (!isWhole && logicalOperator(node, site))) return;
  const own = valuesIn(node, site).slice(0, 5);
  const others =
    isWhole && !returned
      ? site
          .locals(node)
          .filter((name) => !own.includes(name))
          .slice(0, 8)
      : [];
  for (const value of [...own, ...others]) {
    const nearness = (own.includes(value) ? 0.5 : 0.06) * (isWhole ? 1 : 0.7) * (returned ? 0.4 : 1);
    for (const { fit, unfit, weight } of site.grammar.checks(value, site.style)) {
      if (nearness * weight < 0.025 || fit === node.text() || unfit === node.text()) continue;
      yield { change: join(node, fit, and, site), prior: nearness * weight, family: 'guard' };
      yield { change: join(node, unfit, or, site), prior: nearness * weight * 0.8, family: 'guard' };
      if (weight === 1)
        yield { change: join(node, unfit, and, site, false), prior: nearness * 0.3, family: 'condition' };
      if (weight === 1) yield { change: join(node, fit, or, site, false), prior: nearness * 0.3, family: 'condition' };
    }
  }
  // Code that treats two values alike tends to need the same guard for both.
  for (const [at, first] of own.entries()) {
    for (const second of isWhole ? own.slice(at + 1) : []) {
      const both = [first, second].map((value) => site.grammar.checks(value, site.style)[0]);
      yield {
        change: join(node, both.map((check) => check?.fit).join(` ${and} `), and, site),
        prior: 0.2,
        family: 'guard',
      };
      yield {
        change: join(node, both.map((check) => check?.unfit).join(` ${or} `), or, site),
        prior: 0.15,
        family: 'guard',
      };
    }
  }
};

/** The tests that the file makes elsewhere and that could be made at a node, likeliest first. */
export function testsFor(node: SyntaxNode, site: Site, limit: number) {
  const scope = enclosingFunction(node);
  const nearby = scope ? scope.text() : '';
  const tokens = tokensOf(node.text().slice(0, 200));
  const tests = (['binary', 'call', 'member', 'not'] as const)
    .flatMap((role) => site.donors(role))
    .filter((donor) => donor.text().length < 70 && !node.text().includes(donor.text()) && site.fits(donor, node))
    .filter((donor) => isTested(donor, site) && !logicalOperator(donor, site))
    .filter((donor) => ![...walk(donor)].some((inner) => /assignment|update/.test(String(inner.kind()))));
  return best(
    tests,
    (test) => 0.1 + overlap(tokens, tokensOf(test.text())) + (nearby.includes(test.text()) ? 0.4 : 0),
    limit,
  );
}

export const borrowCondition: Template = function* (node, site) {
  if (!isTested(node, site) || logicalOperator(node.parent(), site) || site.role(node.parent()) === 'not') return;
  const { words, not } = site.grammar;
  for (const { item, score } of testsFor(node, site, 10)) {
    const opposite = site.role(item) === 'not' ? item.text().replace(/^!|^not /, '') : not(operand(item, site));
    for (const operator of [words.and, words.or]) {
      yield { change: join(node, item.text(), operator, site, false), prior: 0.1 * score, family: 'sibling' };
      yield { change: join(node, opposite, operator, site, false), prior: 0.07 * score, family: 'sibling' };
    }
  }
};
