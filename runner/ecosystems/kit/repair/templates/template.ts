import { memoize } from '@/runner/job/memoize';
import { partsOf, enclosingFunction, isFunction, spanOf, walk, type SyntaxNode } from '@/runner/syntax';
import type { Splice } from '@/runner/syntax/edit';
import { roleOf, type Grammar, type Role, type Style } from '../grammar';

export type Family =
  | 'operator'
  | 'bound'
  | 'condition'
  | 'guard'
  | 'argument'
  | 'name'
  | 'sibling'
  | 'pattern'
  | 'idiom'
  | 'statement'
  | 'probe';

export interface Suggestion {
  /** Text to put in the node's place, or splices of the file. */
  change: string | Splice[];
  /** How often real fixes look like this, from 0 to 1. */
  prior: number;
  family: Family;
  /** Set if it makes a condition constant. */
  forces?: { condition: string; value: boolean };
}

/** Suggests changes to one node. */
export type Template = (node: SyntaxNode, context: TemplateContext) => Iterable<Suggestion>;

/** The file that a template edits. */
export interface TemplateContext {
  root: SyntaxNode;
  source: string;
  grammar: Grammar;
  style: Style;
  /** Strings that the reproducer gives to the project. */
  inputs: readonly string[];
  role(node: SyntaxNode | null | undefined): Role | undefined;
  /** Whether a node has one of these roles. */
  is(node: SyntaxNode | null | undefined, ...roles: readonly Role[]): boolean;
  /** The file's nodes of one role, and those of its earlier version. One for each text. */
  donors(role: Role): readonly SyntaxNode[];
  /** The variables of the functions around a node, innermost first. */
  locals(node: SyntaxNode): string[];
  /** Whether all the variables in a piece of code mean something at a node. */
  fits(code: SyntaxNode, at: SyntaxNode): boolean;
}

const count = (source: string, pattern: RegExp) => source.match(pattern)?.length ?? 0;

function styleOf(source: string): Style {
  const margins = source.match(/^[ \t]+(?=[^\s*])/gm) ?? [];
  return {
    quote: count(source, /"/g) > count(source, /'/g) ? '"' : "'",
    terminator: count(source, /;\s*$/gm) > count(source, /\)[ \t\r]*$/gm) ? ';' : '',
    indent: margins.reduce(
      (least, margin) => ((margin.length > 1 || margin === '\t') && margin.length < least.length ? margin : least),
      '    ',
    ),
    newline: source.includes('\r\n') ? '\r\n' : '\n',
    braces: count(source, /\bif \(.*\) \{\s*$/gm) >= 2 * count(source, /\bif \(.*\) [^{\s].*[^{\s]\s*$/gm),
  };
}

/** Remembers an answer for each node. Nodes are new objects each time that they are reached, so they go by id. */
const perNode = <T>(answer: (node: SyntaxNode) => T) => memoize(answer, (node) => node.id());

/** Whether a name stands for a variable's value, and is not the name of a property or keyword argument. */
export function isVariable(node: SyntaxNode, grammar: Grammar): boolean {
  if (roleOf(grammar, node) !== 'name') return false;
  const parent = node.parent();
  const atStart = !!parent && spanOf(parent).start === spanOf(node).start;
  return roleOf(grammar, parent) === 'member' ? atStart : !(parent?.kind() === 'keyword_argument' && atStart);
}

export function templateContextOf(
  root: SyntaxNode,
  earlier: SyntaxNode | null,
  file: Pick<TemplateContext, 'source' | 'grammar' | 'inputs'>,
): TemplateContext {
  const { grammar } = file;
  const byRole = new Map<Role, Map<string, SyntaxNode>>();
  const declaredSomewhere = new Set<string>();
  for (const tree of earlier ? [root, earlier] : [root]) {
    for (const node of walk(tree, (inner) => inner.isNamed())) {
      for (const name of grammar.declares(node)) declaredSomewhere.add(name.text());
      const role = roleOf(grammar, node);
      const { start, end } = spanOf(node);
      if (!role || end - start > 240) continue;
      const texts = byRole.get(role) ?? new Map<string, SyntaxNode>();
      if (!texts.has(node.text())) byRole.set(role, texts.set(node.text(), node));
    }
  }
  const donors = new Map([...byRole].map(([role, texts]) => [role, [...texts.values()]]));

  const declaredIn = perNode((scope) =>
    [...walk(scope, (node) => node.isNamed() && (node.id() === scope.id() || !isFunction(node)))].flatMap((node) =>
      grammar.declares(node).map((name) => name.text()),
    ),
  );
  const localsOf: (scope: SyntaxNode) => string[] = perNode((scope) => {
    const outer = enclosingFunction(scope);
    return [...new Set([...declaredIn(scope), ...(outer ? localsOf(outer) : [])])];
  });
  const locals = perNode((node) => {
    const scope = enclosingFunction(node);
    return scope ? localsOf(scope) : [];
  });
  const variablesIn = perNode((code) =>
    [...walk(code)].filter((node) => isVariable(node, grammar)).map((node) => node.text()),
  );
  return {
    ...file,
    root,
    style: styleOf(file.source),
    role: (node) => roleOf(grammar, node),
    is: (node, ...roles) => roles.includes(roleOf(grammar, node) as Role),
    donors: (role) => donors.get(role) ?? [],
    locals,
    fits: (code, at) =>
      variablesIn(code).every(
        (name) => !declaredSomewhere.has(name) || locals(at).includes(name) || declaredIn(root).includes(name),
      ),
  };
}

/** The two operands of a binary expression or an assignment, and the operator between them. */
export function operandsOf(node: SyntaxNode, { source }: TemplateContext) {
  const [left, right, more] = partsOf(node);
  if (!left || !right || more) return null;
  const between = source.slice(spanOf(left).end, spanOf(right).start);
  const operator = between.trim();
  const start = spanOf(left).end + between.indexOf(operator);
  return { left, right, operator, start, end: start + operator.length };
}
