import { bracedWhen, COMPILED_GRAMMAR, numberChecks, wordsWith } from '@/runner/ecosystems/kit/repair/compiled';
import { rolesByKind, type Grammar } from '@/runner/ecosystems/kit/repair/grammar';
import { isKind, partsOf, type SyntaxNode } from '@/runner/syntax';

const NAMING = ['formal_parameter', 'catch_formal_parameter', 'variable_declarator', 'enhanced_for_statement'];

/** A field is in reach of every method, so it is no variable of one. */
function declares(node: SyntaxNode): SyntaxNode[] {
  if (isKind(node, 'lambda_expression')) {
    const list = node.field('parameters');
    return [list, ...partsOf(list)].filter((name): name is SyntaxNode => isKind(name, 'identifier'));
  }
  const name = isKind(node, ...NAMING) && !isKind(node.parent(), 'field_declaration') ? node.field('name') : null;
  return name ? [name] : [];
}

function exits(fn: SyntaxNode): string[] {
  const type = fn.field('type')?.text() ?? 'void';
  if (type === 'void') return ['return'];
  if (type === 'boolean') return ['return false', 'return true'];
  if (/^[a-z]+$/.test(type)) return ['return 0'];
  if (type.startsWith('Optional<')) return ['return Optional.empty()'];
  return type === 'String' ? ['return ""', 'return null'] : ['return null'];
}

export const javaGrammar: Grammar = {
  ...COMPILED_GRAMMAR,
  roles: rolesByKind({
    name: ['identifier'],
    string: ['string_literal', 'character_literal'],
    number: ['decimal_integer_literal', 'hex_integer_literal', 'decimal_floating_point_literal'],
    constant: ['true', 'false', 'null_literal'],
    list: ['array_initializer'],
    call: ['method_invocation'],
    arguments: ['argument_list'],
    member: ['field_access'],
    index: ['array_access'],
    binary: ['binary_expression'],
    not: ['unary_expression'],
    choice: ['ternary_expression'],
    group: ['parenthesized_expression'],
    assignment: ['assignment_expression'],
    block: ['block', 'constructor_body', 'switch_block_statement_group'],
    if: ['if_statement'],
    loop: ['for_statement', 'enhanced_for_statement', 'while_statement', 'do_statement'],
    return: ['return_statement'],
    throw: ['throw_statement'],
    jump: ['break_statement', 'continue_statement'],
    declaration: ['local_variable_declaration'],
    action: ['expression_statement'],
  }),
  words: wordsWith('null'),
  relatives: [
    ['min', 'max'],
    ['floor', 'ceil', 'round'],
    ['anyMatch', 'allMatch', 'noneMatch'],
    ['indexOf', 'lastIndexOf'],
    ['startsWith', 'endsWith', 'contains'],
    ['equals', 'equalsIgnoreCase'],
    ['isEmpty', 'isBlank'],
    ['replace', 'replaceAll', 'replaceFirst'],
    ['matches', 'find'],
    ['toLowerCase', 'toUpperCase'],
    ['put', 'putIfAbsent'],
    ['isBefore', 'isAfter'],
    ['intValue', 'longValue'],
  ],
  types: { exits },
  when: bracedWhen((condition) => `(${condition})`, ';'),
  checks: (value) => [
    { fit: `${value} != null`, unfit: `${value} == null`, weight: 1, when: /§[.[]|: §\)/ },
    {
      fit: `!${value}.isEmpty()`,
      unfit: `${value}.isEmpty()`,
      weight: 0.9,
      when: /§\.(?:get|charAt|substring|size|length)\(/,
    },
    { fit: `${value}.length > 0`, unfit: `${value}.length == 0`, weight: 0.9, when: /§\[|§\.length(?!\()/ },
    {
      fit: `${value} >= 0`,
      unfit: `${value} < 0`,
      weight: 0.5,
      when: /\[§\]|(?:get|charAt|substring)\((?:\w+, )?§[,)]/,
    },
    ...numberChecks(value),
  ],
  declarations: NAMING,
  declares,
};
