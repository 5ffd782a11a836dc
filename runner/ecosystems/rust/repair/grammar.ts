import { bracedWhen, COMPILED_GRAMMAR, numberChecks, wordsWith } from '@/runner/ecosystems/kit/repair/compiled';
import { rolesByKind, type Grammar } from '@/runner/ecosystems/kit/repair/grammar';
import { isKind, nodesOf, type SyntaxNode } from '@/runner/syntax';

const BINDING = ['parameter', 'let_declaration', 'let_condition', 'for_expression'];

/** A name with a capital in a pattern is a variant or a constant. */
function declares(node: SyntaxNode): SyntaxNode[] {
  const pattern = isKind(node, ...BINDING) ? node.field('pattern') : isKind(node, 'closure_parameters') ? node : null;
  return pattern ? nodesOf(pattern, 'identifier').filter((name) => /^[a-z]/.test(name.text())) : [];
}

const EMPTIES: [type: RegExp, values: string[]][] = [
  [/^$/, ['']],
  [/^bool$/, ['false', 'true']],
  [/^[iu](?:\d+|size)$/, ['0']],
  [/^Option</, ['None']],
  [/Result(?:<\(\)|$)/, ['Ok(())']],
  [/Result<Option</, ['Ok(None)']],
  [/^(?:String$|Vec<|f\d\d$|&(?:'\w+ )?(?:str$|\[))/, ['Default::default()']],
];

function exits(fn: SyntaxNode): string[] {
  const type = fn.field('return_type')?.text() ?? '';
  const [, values = []] = EMPTIES.find(([pattern]) => pattern.test(type)) ?? [];
  return values.map((value) => `return ${value}`.trim());
}

export const rustGrammar: Grammar = {
  ...COMPILED_GRAMMAR,
  roles: rolesByKind({
    name: ['identifier'],
    string: ['string_literal', 'raw_string_literal', 'char_literal'],
    number: ['integer_literal', 'float_literal'],
    constant: ['boolean_literal'],
    list: ['array_expression', 'tuple_expression'],
    record: ['struct_expression'],
    pair: ['field_initializer'],
    call: ['call_expression'],
    arguments: ['arguments'],
    member: ['field_expression', 'scoped_identifier'],
    index: ['index_expression'],
    binary: ['binary_expression', 'range_expression'],
    not: ['unary_expression'],
    group: ['parenthesized_expression'],
    assignment: ['assignment_expression', 'compound_assignment_expr'],
    block: ['block'],
    if: ['if_expression'],
    loop: ['for_expression', 'while_expression', 'loop_expression'],
    return: ['return_expression'],
    jump: ['break_expression', 'continue_expression'],
    declaration: ['let_declaration'],
    action: ['expression_statement'],
  }),
  words: wordsWith('None'),
  operators: [...COMPILED_GRAMMAR.operators, ['..', '..=']],
  relatives: [
    ['min', 'max'],
    ['any', 'all'],
    ['floor', 'ceil', 'round'],
    ['first', 'last'],
    ['find', 'rfind'],
    ['position', 'rposition'],
    ['split_once', 'rsplit_once'],
    ['trim', 'trim_start', 'trim_end'],
    ['starts_with', 'ends_with', 'contains'],
    ['strip_prefix', 'strip_suffix'],
    ['is_some', 'is_none'],
    ['is_ok', 'is_err'],
    ['take', 'skip'],
    ['take_while', 'skip_while', 'filter'],
    ['unwrap', 'unwrap_or_default'],
    ['to_lowercase', 'to_uppercase'],
    ['wrapping_add', 'saturating_add'],
    ['wrapping_sub', 'saturating_sub'],
  ],
  types: { exits, tailExpressions: true },
  when: bracedWhen(String, ';'),
  checks: (value) => [
    { fit: `!${value}.is_empty()`, unfit: `${value}.is_empty()`, weight: 1, when: /§\[|§\.(?:len|first|last)\(/ },
    { fit: `${value}.is_some()`, unfit: `${value}.is_none()`, weight: 0.9, when: /§\.(?:unwrap|expect)\(/ },
    ...numberChecks(value),
  ],
  declarations: [...BINDING, 'closure_parameters'],
  declares,
};
