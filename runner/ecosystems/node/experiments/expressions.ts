import type { Operand, TestCase } from '@/runner/ecosystems/kit/experiments/capability';
import { argumentsOf, calleeOf, isKind, nodesOf, partsOf, spanOf, walk, type SyntaxNode } from '@/runner/syntax';
import { replace } from '@/runner/syntax/edit';

const COMPUTING = new Set(['+', '-', '*', '/', '%', '<', '<=', '>', '>=', '+=', '-=', '*=']);
const VALUES = ['identifier', 'member_expression', 'subscript_expression', 'call_expression', 'number'];

export function conditions(root: SyntaxNode): SyntaxNode[] {
  return nodesOf(root, 'if_statement', 'ternary_expression').flatMap((node) => {
    const condition = node.field('condition');
    return (isKind(node, 'if_statement') ? partsOf(condition)[0] : condition) ?? [];
  });
}

export function operands(root: SyntaxNode): Operand[] {
  // Wrapping part of an optional chain, or of the name after `new`, would change what the code means.
  const outsideNew = (node: SyntaxNode) => node.parent()?.field('constructor')?.id() !== node.id();
  return [...walk(root, outsideNew)]
    .flatMap(operandsOf)
    .filter(({ node }) => isKind(node, ...VALUES) && !node.text().includes('?.'));
}

function operandsOf(node: SyntaxNode): Operand[] {
  const one = (operand: SyntaxNode | null, member?: string) => (operand ? [{ node: operand, member }] : []);
  switch (node.kind()) {
    case 'member_expression':
    case 'subscript_expression':
      return node.children().some((child) => child.text() === '?.')
        ? []
        : one(node.field('object'), node.field('property')?.text());
    case 'variable_declarator':
      return isKind(node.field('name'), 'object_pattern', 'array_pattern') ? one(node.field('value')) : [];
    case 'for_in_statement':
      return one(node.field('right'));
    case 'binary_expression':
    case 'augmented_assignment_expression': {
      const [left, right] = [node.field('left'), node.field('right')];
      if (!left || !right || !COMPUTING.has(node.field('operator')?.text() ?? '')) return [];
      const assigned = isKind(node, 'augmented_assignment_expression');
      return [...(assigned ? [] : [{ node: left, partner: right }]), { node: right, partner: left }];
    }
    default:
      return [];
  }
}

export function standIns(node: SyntaxNode, fault: 'missing' | 'mistyped'): Record<string, string> {
  const value = node.text();
  // Without a semicolon, a statement that starts with a bracket would continue the line above it.
  const statement = node.ancestors().find((ancestor) => isKind(ancestor, 'expression_statement'));
  const opensStatement = statement && spanOf(statement).start === spanOf(node).start;
  const guard = opensStatement && isKind(statement.parent(), 'statement_block', 'program') ? ';' : '';
  const orElse = (other: string) =>
    `${guard}((value) => (value == null || value !== value ? ${other} : value))(${value})`;
  return fault === 'missing'
    ? {
        'an empty object': orElse('{}'),
        'an empty array': orElse('[]'),
        'an empty string': orElse("''"),
        zero: orElse('0'),
      }
    : { 'a number': ` Number(${value})`, 'a string': ` String(${value})`, 'an array': ` Array.of(${value}).flat()` };
}

/** node:test, Jest, Vitest and Mocha all skip a test by `.skip`. A test inside another goes with it. */
export function tests(root: SyntaxNode): TestCase[] {
  const isTest = (node: SyntaxNode) => isKind(node, 'call_expression') && /^(?:test|it)$/.test(calleeOf(node));
  return nodesOf(root, 'call_expression').flatMap((node) => {
    const [callee, [title]] = [node.field('function'), argumentsOf(node)];
    if (!callee || !title || !isTest(node) || node.ancestors().some(isTest)) return [];
    return { name: title.text().replace(/^['"`]|['"`]$/g, ''), node, skip: replace(callee, `${callee.text()}.skip`) };
  });
}
