import { partsOf, enclosingFunction, isFunction, spanOf, walk, type SyntaxNode } from '@/runner/syntax';
import { isSame, type Check, type Role } from '../grammar';
import { isVariable, operandsOf, type TemplateContext } from './template';

const EXPRESSIONS: readonly (Role | undefined)[] = [
  'name',
  'string',
  'number',
  'constant',
  'list',
  'record',
  'call',
  'member',
  'index',
  'binary',
  'not',
  'choice',
];
const STATEMENTS: readonly (Role | undefined)[] = ['if', 'loop', 'return', 'throw', 'jump', 'declaration', 'action'];

export const isStatement = (node: SyntaxNode, context: TemplateContext) =>
  STATEMENTS.includes(context.role(node)) && context.role(node.parent()) === 'block';

export const isCallee = (node: SyntaxNode, context: TemplateContext) => {
  const parent = node.parent();
  return !!parent && context.role(parent) === 'call' && isSame(node, partsOf(parent)[0]);
};

/** An expression whose value is read: not a name being declared, assigned to or called. */
export function isValue(node: SyntaxNode, context: TemplateContext): boolean {
  const parent = node.parent();
  const role = context.role(node);
  if (!parent || !EXPRESSIONS.includes(role) || isCallee(node, context)) return false;
  if (role === 'name' && !isVariable(node, context.grammar)) return false;
  if (/parameter|pattern|import|export_spec|update_expression|dotted_name/.test(String(parent.kind()))) return false;
  if (context.role(parent) === 'action') return false;
  const targets = [
    parent.field('name'),
    parent.field('key'),
    parent.field('parameter'),
    context.role(parent) === 'binary' ? null : parent.field('left'),
  ];
  return !targets.some((target) => isSame(node, target));
}

export function logicalOperator(node: SyntaxNode | null, context: TemplateContext): string | null {
  const operator = node && context.role(node) === 'binary' ? operandsOf(node, context)?.operator : null;
  const { and, or } = context.grammar.words;
  return operator === and || operator === or ? operator : null;
}

export function ungrouped(node: SyntaxNode, context: TemplateContext): SyntaxNode {
  const inner = context.role(node) === 'group' ? partsOf(node)[0] : null;
  return inner ? ungrouped(inner, context) : node;
}

/** The three parts of a conditional expression, which languages write in different orders. */
export function branchesOf(choice: SyntaxNode) {
  const [first, second, otherwise] = partsOf(choice);
  if (!first || !second || !otherwise) return null;
  return choice.field('condition')
    ? { condition: first, then: second, otherwise }
    : { condition: second, then: first, otherwise };
}

export function conditionOf(node: SyntaxNode, context: TemplateContext): SyntaxNode | null {
  const condition = context.role(node) === 'choice' ? branchesOf(node)?.condition : node.field('condition');
  return condition ? ungrouped(condition, context) : null;
}

/** Whether only the truth of an expression matters where it stands. */
export function isTested(node: SyntaxNode, context: TemplateContext): boolean {
  let outer = node.parent();
  while (outer && context.role(outer) === 'group') outer = outer.parent();
  if (!outer || context.role(node) === 'group') return false;
  if (isSame(node, conditionOf(outer, context))) return true;
  if (context.role(outer) === 'not') return /^(?:!|not\b)/.test(outer.text());
  return logicalOperator(outer, context) !== null && isTested(outer, context);
}

/** An expression's text, in brackets unless it binds tighter than any operator. */
export const operand = (node: SyntaxNode, context: TemplateContext) =>
  ['binary', 'choice', 'assignment'].includes(context.role(node) ?? '') || isFunction(node)
    ? `(${node.text()})`
    : node.text();

/** New text with operators in it, in brackets if the place of `node` needs them. */
export function inPlaceOf(node: SyntaxNode, text: string, context: TemplateContext): string {
  const parent = node.parent();
  const role = context.role(parent);
  const leads = !!parent && spanOf(parent).start === spanOf(node).start;
  return role === 'binary' ||
    role === 'not' ||
    role === 'member' ||
    (leads && (role === 'index' || role === 'call' || role === 'choice'))
    ? `(${text})`
    : text;
}

/** The blanks before a statement, or null if it does not start its line. */
export function marginOf(node: SyntaxNode, { source }: TemplateContext): string | null {
  const { start } = spanOf(node);
  const margin = source.slice(source.lastIndexOf('\n', start - 1) + 1, start);
  return /^[ \t]*$/.test(margin) ? margin : null;
}

/** The variables and plain property paths that a piece of code reads, outside its own blocks and functions. */
export function valuesIn(code: SyntaxNode, context: TemplateContext): string[] {
  const locals = context.locals(code);
  const inner = walk(code, (node) => node.isNamed() && !isFunction(node) && context.role(node) !== 'block');
  const paths = [...inner].filter(
    (node) => ['name', 'member', 'index'].includes(context.role(node) ?? '') && isValue(node, context),
  );
  const texts = paths
    .map((node) => node.text())
    .filter((text) => /^[\w$.[\]]+$/.test(text) && !/^(?:this|self|[ijk])$|\.length$/.test(text));
  return [...new Set(texts)].filter((text) => [...locals, 'this'].includes(text.replace(/[.[].*/, '')));
}

/** The tests of a value that fit how a node uses it or, less likely, how the function around it does. */
export function checksAt(node: SyntaxNode, value: string, context: TemplateContext): Check[] {
  const name = new RegExp(`(?<![\\w$.])${value.replace(/[$.[\]]/g, '\\$&')}(?![\\w$])`, 'g');
  const [here = '', around = ''] = [node, enclosingFunction(node) ?? node].map((code) =>
    code.text().replace(name, '§'),
  );
  return context.grammar.checks(value, context.style).flatMap((check) => {
    if (!check.when || check.when.test(here)) return check;
    return check.when.test(around) ? { ...check, weight: check.weight * 0.3 } : [];
  });
}

export const tokensOf = (text: string): string[] => text.match(/[\w$]+|[^\s\w$]/g) ?? [];

/** The share of items that two lists have in common, from 0 to 1. */
export function overlap(a: readonly string[], b: readonly string[]): number {
  const rest = [...b];
  const shared = a.filter((item) => rest.includes(item) && rest.splice(rest.indexOf(item), 1)).length;
  return (2 * shared) / Math.max(1, a.length + b.length);
}

/** The `limit` items that score highest, with their scores. */
export const best = <T>(items: readonly T[], score: (item: T) => number, limit: number) =>
  items
    .map((item) => ({ item, score: score(item) }))
    .filter((scored) => scored.score > 0)
    .sort((a, b) => b.score - a.score)
    .slice(0, limit);
