import { perObject } from '@/runner/job/memoize';
import { enclosingFunction, type SyntaxNode } from '@/runner/syntax';
import { replace } from '@/runner/syntax/edit';
import { best, checksAt, conditionOf, isTested, logicalOperator, operand, overlap, tokensOf, valuesIn } from './shapes';
import { operandsOf, type TemplateContext, type Template } from './template';

/** Joins a new test to an existing one, with no more brackets than the operators need. */
function join(node: SyntaxNode, test: string, operator: string, context: TemplateContext, first = true): string {
  const { and, or } = context.grammar.words;
  const loose = context.is(node, 'choice') || (operator === and && logicalOperator(node, context) === or);
  const own = loose ? `(${node.text()})` : node.text();
  const joined = first ? `${test} ${operator} ${own}` : `${own} ${operator} ${test}`;
  const parent = node.parent();
  const binds = context.is(parent, 'not') || (operator === or && logicalOperator(parent, context) === and);
  return binds ? `(${joined})` : joined;
}

export const dropOperand: Template = function* (node, context) {
  const parts = logicalOperator(node, context) && operandsOf(node, context);
  if (parts)
    for (const kept of [parts.left, parts.right]) yield { change: kept.text(), prior: 0.25, family: 'condition' };
};

/** Not likely fixes, but they show what a condition decides. */
export const forceCondition: Template = function* (node, context) {
  const condition = context.is(node, 'loop') ? null : conditionOf(node, context);
  if (!condition) return;
  const { words, not } = context.grammar;
  const put = (text: string) => [replace(condition, text)];
  for (const value of [true, false]) {
    const forces = { condition: condition.text(), value };
    yield { change: put(value ? words.true : words.false), prior: 0.02, family: 'probe', forces };
  }
  if (!context.is(condition, 'not'))
    yield { change: put(not(operand(condition, context))), prior: 0.1, family: 'condition' };
};

/** A test of truth that should have been one of presence or, more rarely, the other way round. */
export const otherCheck: Template = function* (node, context) {
  if (!isTested(node, context) || context.is(node.parent(), 'not')) return;
  const text = node.text();
  for (const value of valuesIn(node, context).slice(0, 2)) {
    const checks = checksAt(node, value, context);
    for (const side of ['fit', 'unfit'] as const) {
      // A test of a type or a size keeps more out than any test in its place would, so it is only ever added to.
      if (!checks.some((check) => check[side] === text && !check.when)) continue;
      for (const check of checks)
        yield { change: check[side], prior: check === checks[0] ? 0.15 : 0.6 * check.weight, family: 'condition' };
    }
  }
};

export const guardCondition: Template = function* (node, context) {
  const returned = context.is(node.parent(), 'return') && context.is(node, 'binary', 'call');
  if (!isTested(node, context) && !returned) return;
  const { and, or } = context.grammar.words;
  const isWhole = !logicalOperator(node.parent(), context);
  if (context.is(node.parent(), 'not') || (!isWhole && logicalOperator(node, context))) return;
  const own = valuesIn(node, context).slice(0, 5);
  const locals = isWhole && !returned ? context.locals(node) : [];
  const others = locals.filter((name) => !own.includes(name)).slice(0, 8);
  for (const value of [...own, ...others]) {
    // A value is guarded because something is done with it; a loop counter or a mere operand seldom needs it.
    const uses = [`${value}.`, `${value}[`, `${value})`, `${value},`, `typeof ${value}`];
    const used = uses.some((use) => node.text().includes(use));
    const nearness = (used ? 0.5 : own.includes(value) ? 0.15 : 0.06) * (isWhole ? 1 : 0.7) * (returned ? 0.4 : 1);
    for (const { fit, unfit, weight } of checksAt(node, value, context)) {
      if (nearness * weight < 0.025 || fit === node.text() || unfit === node.text()) continue;
      yield { change: join(node, fit, and, context), prior: nearness * weight, family: 'guard' };
      yield { change: join(node, unfit, or, context), prior: nearness * weight * 0.8, family: 'guard' };
      // Another variable, such as an option, may be meant to have a say either way.
      if (weight < 1 || own.includes(value)) continue;
      yield { change: join(node, unfit, and, context, false), prior: nearness, family: 'condition' };
      yield { change: join(node, fit, or, context, false), prior: nearness, family: 'condition' };
    }
  }
  // Code that treats two values alike tends to need the same guard for both.
  for (const [at, first] of own.entries()) {
    for (const second of isWhole ? own.slice(at + 1) : []) {
      if (first.startsWith(`${second}.`) || second.startsWith(`${first}.`)) continue;
      const both = [first, second].map((value) => checksAt(node, value, context)[0]);
      if (context.grammar.types && !both.every((check) => check?.weight === 1)) continue;
      const bothFit = both.map((check) => check?.fit).join(` ${and} `);
      const eitherUnfit = both.map((check) => check?.unfit).join(` ${or} `);
      yield { change: join(node, bothFit, and, context), prior: 0.3, family: 'guard' };
      yield { change: join(node, eitherUnfit, or, context), prior: 0.15, family: 'guard' };
    }
  }
};

const testsOfFile = perObject((context: TemplateContext) =>
  (['binary', 'call', 'member', 'not'] as const)
    .flatMap((role) => context.donors(role))
    .filter((donor) => donor.text().length < 70 && !/\+\+|--|[^=!<>]=[^=]/.test(donor.text()))
    .filter((donor) => isTested(donor, context) && !logicalOperator(donor, context)),
);

/** The tests that the file makes elsewhere and that could be made at a node, likeliest first. */
function testsFor(node: SyntaxNode, context: TemplateContext, limit: number) {
  const [own, nearby] = [node.text(), enclosingFunction(node)?.text() ?? ''];
  const tokens = tokensOf(own.slice(0, 200));
  const likeness = (test: SyntaxNode) => {
    const text = test.text();
    if (own.includes(text.replace(/^!|^not /, '')) || !context.fits(test, node)) return 0;
    return 0.1 + overlap(tokens, tokensOf(text)) + (nearby.includes(text) ? 0.4 : 0);
  };
  return best(testsOfFile(context), likeness, limit);
}

export const borrowCondition: Template = function* (node, context) {
  if (!isTested(node, context) || logicalOperator(node.parent(), context) || context.is(node.parent(), 'not')) return;
  const { words, not } = context.grammar;
  for (const { item, score } of testsFor(node, context, 10)) {
    const opposite = context.is(item, 'not') ? item.text().replace(/^!|^not /, '') : not(operand(item, context));
    for (const operator of [words.and, words.or]) {
      yield { change: join(node, item.text(), operator, context, false), prior: 0.1 * score, family: 'sibling' };
      yield { change: join(node, opposite, operator, context, false), prior: 0.07 * score, family: 'sibling' };
    }
  }
};
