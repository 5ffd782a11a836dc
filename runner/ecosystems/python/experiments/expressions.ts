import type { Operand, TestCase } from '@/runner/ecosystems/kit/experiments/capability';
import { argumentsOf, calleeOf, isKind, nodesOf, partsOf, walk, type SyntaxNode } from '@/runner/syntax';
import { replace } from '@/runner/syntax/edit';

const VALUES = ['identifier', 'attribute', 'subscript', 'call', 'integer', 'float'];
const TAKES_A_COLLECTION = /^(?:len|sum|sorted|list|min|max)$/;

export function conditions(root: SyntaxNode): SyntaxNode[] {
  return nodesOf(root, 'if_statement', 'elif_clause', 'conditional_expression').flatMap(
    (node) => node.field('condition') ?? partsOf(node)[1] ?? [],
  );
}

export function operands(root: SyntaxNode): Operand[] {
  const runsAsWritten = (node: SyntaxNode) => !isKind(node, 'type', 'decorator', 'string', 'case_pattern');
  return [...walk(root, runsAsWritten)].flatMap(operandsOf).filter(({ node }) => isKind(node, ...VALUES));
}

function operandsOf(node: SyntaxNode): Operand[] {
  const one = (operand?: SyntaxNode | null, member?: string) => (operand ? [{ node: operand, member }] : []);
  switch (node.kind()) {
    case 'attribute':
      return one(node.field('object'), node.field('attribute')?.text());
    case 'subscript':
      return one(node.field('value'));
    case 'for_statement':
    case 'for_in_clause':
      return one(node.field('right'));
    case 'call':
      return TAKES_A_COLLECTION.test(calleeOf(node)) && isKind(node.field('arguments'), 'argument_list')
        ? one(argumentsOf(node)[0])
        : [];
    case 'binary_operator':
    case 'comparison_operator':
    case 'augmented_assignment': {
      const [left, operator, right] = node.children();
      if (!left || !right || !/^[-+*/%<>]+=?$/.test(operator?.text() ?? '')) return [];
      const assigned = isKind(node, 'augmented_assignment');
      return [...(assigned ? [] : [{ node: left, partner: right }]), { node: right, partner: left }];
    }
    default:
      return [];
  }
}

export function standIns(node: SyntaxNode, fault: 'missing' | 'mistyped'): Record<string, string> {
  const through = (expression: string) => `(lambda value: ${expression})(${node.text()})`;
  const orElse = (other: string) => through(`${other} if value is None or value != value else value`);
  return fault === 'missing'
    ? {
        'an empty dict': orElse('{}'),
        'an empty list': orElse('[]'),
        'an empty string': orElse("''"),
        zero: orElse('0'),
      }
    : { 'an integer': through('int(value)'), 'a float': through('float(value)'), 'a string': through('str(value)') };
}

/** Both pytest and unittest find tests by name, so another name hides one from both. */
export function tests(root: SyntaxNode): TestCase[] {
  return nodesOf(root, 'function_definition').flatMap((node) => {
    const name = node.field('name');
    const isFixture =
      isKind(node.parent(), 'decorated_definition') && node.prevAll().some((above) => /\bfixture\b/.test(above.text()));
    return name?.text().startsWith('test') && !isFixture
      ? { name: name.text(), node, skip: replace(name, `skipped_${name.text()}`) }
      : [];
  });
}
