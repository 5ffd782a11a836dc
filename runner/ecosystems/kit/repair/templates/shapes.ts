import { partsOf, enclosingFunction, isFunction, isKind, spanOf, walk, type SyntaxNode } from '@/runner/syntax';
import { isSame, type Check, type Role } from '../grammar';
import { isVariable, operandsOf, type TemplateContext } from './template';

/** What names a value without computing it. */
export const PATHS: Role[] = ['name', 'member', 'index'];
const LITERALS: Role[] = ['string', 'number', 'constant', 'list', 'record'];
const EXPRESSIONS: Role[] = [...PATHS, ...LITERALS, 'call', 'binary', 'not', 'choice'];
const STATEMENTS: Role[] = ['if', 'loop', 'return', 'throw', 'jump', 'declaration', 'action'];

export const isStatement = (node: SyntaxNode, context: TemplateContext) =>
  context.is(node.parent(), 'block') &&
  context.is(node, ...STATEMENTS, ...(context.grammar.types?.tailExpressions ? EXPRESSIONS : []));

/** What a call calls. Some grammars put a method's receiver and its name side by side in the call. */
export const calleeIn = (call: SyntaxNode | null) => call?.field('name') ?? partsOf(call)[0];

export const isCallee = (node: SyntaxNode, context: TemplateContext) =>
  context.is(node.parent(), 'call') && isSame(node, calleeIn(node.parent()));

/** An expression whose value is read: not a name being declared, assigned to or called. */
export function isValue(node: SyntaxNode, context: TemplateContext): boolean {
  const parent = node.parent();
  if (!parent || !context.is(node, ...EXPRESSIONS) || isCallee(node, context)) return false;
  if (context.is(node, 'name') && !isVariable(node, context.grammar)) return false;
  if (/parameter|pattern|import|export_spec|update_expression|dotted_name/.test(String(parent.kind()))) return false;
  if (context.is(parent, 'action')) return false;
  const targets = ['name', 'key', 'parameter', ...(context.is(parent, 'binary') ? [] : ['left'])];
  const isListedTarget = isKind(parent, 'expression_list') && isSame(parent, parent.parent()?.field('left'));
  return !isListedTarget && !targets.some((field) => isSame(node, parent.field(field)));
}

/** A value that could be wrapped or given a default: it is not tested, and is neither a class nor the receiver. */
export const isData = (node: SyntaxNode, context: TemplateContext) =>
  isValue(node, context) && !isTested(node, context) && !/^(?:this|self|[A-Z][a-z]\w*)$/.test(node.text());

export function logicalOperator(node: SyntaxNode | null, context: TemplateContext): string | null {
  const operator = node && context.is(node, 'binary') ? operandsOf(node, context)?.operator : null;
  const { and, or } = context.grammar.words;
  return operator === and || operator === or ? operator : null;
}

export function ungrouped(node: SyntaxNode, context: TemplateContext): SyntaxNode {
  const inner = context.is(node, 'group') ? partsOf(node)[0] : null;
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
  const condition = context.is(node, 'choice') ? branchesOf(node)?.condition : node.field('condition');
  // A pattern that binds names cannot be forced, negated or joined to another test.
  return condition && !isKind(condition, 'let_condition', 'let_chain') ? ungrouped(condition, context) : null;
}

/** Whether only the truth of an expression matters where it stands. */
export function isTested(node: SyntaxNode, context: TemplateContext): boolean {
  let outer = node.parent();
  while (outer && context.is(outer, 'group')) outer = outer.parent();
  if (!outer || context.is(node, 'group')) return false;
  if (isSame(node, conditionOf(outer, context))) return true;
  if (context.is(outer, 'not')) return /^(?:!|not\b)/.test(outer.text());
  return logicalOperator(outer, context) !== null && isTested(outer, context);
}

/** An expression's text, in brackets unless it binds tighter than any operator. */
export const operand = (node: SyntaxNode, context: TemplateContext) =>
  context.is(node, 'binary', 'choice', 'assignment') || isFunction(node) ? `(${node.text()})` : node.text();

/** New text with operators in it, in brackets if the place of `node` needs them. */
export function inPlaceOf(node: SyntaxNode, text: string, context: TemplateContext): string {
  const parent = node.parent();
  const leads = !!parent && spanOf(parent).start === spanOf(node).start;
  const binds =
    context.is(parent, 'binary', 'not', 'member') || (leads && context.is(parent, 'index', 'call', 'choice'));
  return binds ? `(${text})` : text;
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
  const inner = walk(code, (node) => node.isNamed() && !isFunction(node) && !context.is(node, 'block'));
  const texts = [...inner]
    .filter((node) => context.is(node, ...PATHS) && isValue(node, context))
    .map((node) => node.text())
    .filter((text) => /^[\w$.[\]]+$/.test(text) && !/^(?:this|self|[ijk])$|\.length$/.test(text));
  return [...new Set(texts)].filter((text) =>
    [...locals, 'this', ...(context.grammar.types ? ['self'] : [])].includes(text.replace(/[.[].*/, '')),
  );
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
