import { enclosingFunction, type SyntaxNode } from '@/runner/syntax';
import { best, checksAt, conditionOf, isTested, logicalOperator, operand, overlap, tokensOf, valuesIn } from './shapes';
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

/** A test of truth that should have been one of presence or, more rarely, the other way round. */
export const otherCheck: Template = function* (node, site) {
  if (!isTested(node, site) || site.role(node.parent()) === 'not') return;
  const text = node.text();
  for (const value of valuesIn(node, site).slice(0, 2)) {
    const checks = checksAt(node, value, site);
    for (const side of ['fit', 'unfit'] as const) {
      if (!checks.some((check) => check[side] === text)) continue;
      for (const check of checks)
        yield { change: check[side], prior: check === checks[0] ? 0.15 : 0.6 * check.weight, family: 'condition' };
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
    // A value is guarded because something is done with it; a loop counter or a mere operand seldom needs it.
    const used =
      ['.', '[', ')', ','].some((next) => node.text().includes(value + next)) ||
      node.text().includes(`typeof ${value}`);
    const nearness = (used ? 0.5 : own.includes(value) ? 0.15 : 0.06) * (isWhole ? 1 : 0.7) * (returned ? 0.4 : 1);
    for (const { fit, unfit, weight } of checksAt(node, value, site)) {
      if (nearness * weight < 0.025 || fit === node.text() || unfit === node.text()) continue;
      yield { change: join(node, fit, and, site), prior: nearness * weight, family: 'guard' };
      yield { change: join(node, unfit, or, site), prior: nearness * weight * 0.8, family: 'guard' };
      // Another variable, such as an option, may be meant to have a say either way.
      if (weight < 1 || own.includes(value)) continue;
      yield { change: join(node, unfit, and, site, false), prior: nearness, family: 'condition' };
      yield { change: join(node, fit, or, site, false), prior: nearness, family: 'condition' };
    }
  }
  // Code that treats two values alike tends to need the same guard for both.
  for (const [at, first] of own.entries()) {
    for (const second of isWhole ? own.slice(at + 1) : []) {
      if (first.startsWith(`${second}.`) || second.startsWith(`${first}.`)) continue;
      const both = [first, second].map((value) => site.grammar.checks(value, site.style)[0]);
      yield {
        change: join(node, both.map((check) => check?.fit).join(` ${and} `), and, site),
        prior: 0.3,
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

const testsOfFile = new WeakMap<Site, SyntaxNode[]>();

/** The tests that the file makes elsewhere and that could be made at a node, likeliest first. */
function testsFor(node: SyntaxNode, site: Site, limit: number) {
  const tests =
    testsOfFile.get(site) ??
    (['binary', 'call', 'member', 'not'] as const)
      .flatMap((role) => site.donors(role))
      .filter((donor) => donor.text().length < 70 && !/\+\+|--|[^=!<>]=[^=]/.test(donor.text()))
      .filter((donor) => isTested(donor, site) && !logicalOperator(donor, site));
  testsOfFile.set(site, tests);
  const [own, nearby] = [node.text(), enclosingFunction(node)?.text() ?? ''];
  const tokens = tokensOf(own.slice(0, 200));
  const likeness = (test: SyntaxNode) => {
    const text = test.text();
    if (own.includes(text.replace(/^!|^not /, '')) || !site.fits(test, node)) return 0;
    return 0.1 + overlap(tokens, tokensOf(text)) + (nearby.includes(text) ? 0.4 : 0);
  };
  return best(tests, likeness, limit);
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
