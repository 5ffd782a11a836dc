import { parseSource } from '@/runner/ecosystems';
import { roleOf, type Grammar, type Role } from '@/runner/ecosystems/kit/repair/grammar';
import { partsOf, spanOf, type SyntaxNode } from '@/runner/syntax';
import type { Range } from '@/runner/ecosystems/kit/reproduce/capability';

export interface Literal {
  node: SyntaxNode;
  role: Role;
  /** Whether it says what the result should be, and so is no input. */
  expected: boolean;
}

const VARIED: readonly Role[] = ['string', 'number', 'constant', 'list', 'record', 'arguments'];

export interface LiteralSource {
  /** Names the grammar by its extension. */
  path: string;
  source: string;
  grammar: Grammar;
  /** The part whose literals count. Null for all of it. */
  example: Range | null;
}

/** Whether a list holds what is expected, or a test's name, beside other things. */
export const isCheck = (list: SyntaxNode, grammar: Grammar) =>
  roleOf(grammar, list) === 'arguments' && partsOf(list).some((item) => grammar.purpose(item) !== null);

/** The values that a program spells out, and the lists that hold them. */
export function literalsOf({ path, source, grammar, example }: LiteralSource): Literal[] {
  const root = parseSource(path, source);
  const literals: Literal[] = [];
  const pending = root ? [{ node: root, expected: false }] : [];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node } = next;
    const { start, end } = spanOf(node);
    const purpose = grammar.purpose(node);
    if (purpose === 'plumbing' || (example && (end <= example.start || start >= example.end))) continue;
    const expected = next.expected || purpose === 'expected';
    const role = roleOf(grammar, node);
    const unvaried = role === 'arguments' && (partsOf(node).length < 2 || isCheck(node, grammar));
    if (role && VARIED.includes(role) && !unvaried) literals.push({ node, role, expected });
    for (const child of node.namedChildren().reverse()) pending.push({ node: child, expected });
  }
  return literals;
}
