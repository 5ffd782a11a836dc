import { bracedWhen, COMPILED_GRAMMAR, numberChecks, wordsWith } from '@/runner/ecosystems/kit/repair/compiled';
import { rolesByKind, type Grammar } from '@/runner/ecosystems/kit/repair/grammar';
import { isKind, partsOf, type SyntaxNode } from '@/runner/syntax';

const NAMING = ['parameter_declaration', 'variadic_parameter_declaration', 'var_spec', 'const_spec'];
const ASSIGNING = ['short_var_declaration', 'range_clause'];

function declares(node: SyntaxNode): SyntaxNode[] {
  const names = isKind(node, ...NAMING) ? partsOf(node) : isKind(node, ...ASSIGNING) ? partsOf(node.field('left')) : [];
  return names.filter((name) => isKind(name, 'identifier') && name.text() !== '_');
}

function zeroOf(type: string): string {
  if (/^(?:u?int\d*|float\d+|byte|rune|time\.Duration)$/.test(type)) return '0';
  if (/^(?:\*|\[\]|map\[|func\b|chan\b|interface\b|(?:error|any)$)/.test(type)) return 'nil';
  return { string: '""', bool: 'false' }[type] ?? `${type}{}`;
}

function exits(fn: SyntaxNode): string[] {
  const result = fn.field('result');
  const types = isKind(result, 'parameter_list')
    ? partsOf(result).flatMap((one) => Array.from({ length: declares(one).length || 1 }, () => one.field('type')))
    : [result];
  const zeros = types.flatMap((type) => (type ? zeroOf(type.text()) : [])).join(', ');
  return zeros === 'false' ? ['return false', 'return true'] : [`return ${zeros}`.trim()];
}

export const goGrammar: Grammar = {
  ...COMPILED_GRAMMAR,
  roles: rolesByKind({
    name: ['identifier'],
    string: ['interpreted_string_literal', 'raw_string_literal', 'rune_literal'],
    number: ['int_literal', 'float_literal'],
    constant: ['true', 'false', 'nil'],
    record: ['composite_literal'],
    pair: ['keyed_element'],
    call: ['call_expression'],
    arguments: ['argument_list'],
    member: ['selector_expression'],
    index: ['index_expression'],
    binary: ['binary_expression'],
    not: ['unary_expression'],
    group: ['parenthesized_expression'],
    block: ['block', 'statement_list'],
    if: ['if_statement'],
    loop: ['for_statement', 'for_clause'],
    return: ['return_statement'],
    jump: ['break_statement', 'continue_statement'],
    declaration: ['short_var_declaration', 'var_declaration'],
    action: ['expression_statement', 'assignment_statement', 'inc_statement', 'dec_statement', 'defer_statement'],
  }),
  words: wordsWith('nil'),
  relatives: [
    ['min', 'max'],
    ['Min', 'Max'],
    ['Floor', 'Ceil', 'Round'],
    ['len', 'cap'],
    ['Index', 'LastIndex'],
    ['IndexByte', 'LastIndexByte'],
    ['HasPrefix', 'HasSuffix', 'Contains'],
    ['TrimLeft', 'TrimPrefix'],
    ['TrimRight', 'TrimSuffix'],
    ['Trim', 'TrimLeft', 'TrimRight'],
    ['ToLower', 'ToUpper'],
    ['Before', 'After'],
    ['Lock', 'RLock'],
  ],
  types: { exits },
  when: bracedWhen(String, ''),
  checks: (value) => [
    { fit: `len(${value}) > 0`, unfit: `len(${value}) == 0`, weight: 1, when: /§\[|len\(§\)/ },
    { fit: `${value} != nil`, unfit: `${value} == nil`, weight: 0.9, when: /§\.\w|\*§/ },
    { fit: `${value} >= 0`, unfit: `${value} < 0`, weight: 0.5, when: /[[:]§[\]:]/ },
    ...numberChecks(value),
  ],
  declarations: [...NAMING, ...ASSIGNING],
  declares,
};
