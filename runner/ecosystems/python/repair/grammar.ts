import { isSame, rolesByKind, type Grammar } from '@/runner/ecosystems/kit/repair/grammar';
import { partsOf, type SyntaxNode } from '@/runner/syntax';

const ESCAPES: Record<string, string> = {
  n: '\n',
  r: '\r',
  t: '\t',
  0: '\0',
  '\\': '\\',
  "'": "'",
  '"': '"',
  '\n': '',
};

function readString(node: SyntaxNode): string | null {
  const [, raw, , body] = /^(r?)("""|'''|"|')([^]*)\2$/i.exec(node.text()) ?? [];
  if (body === undefined || raw) return body ?? null;
  return body.replace(/\\(?:u(\p{AHex}{4})|x(\p{AHex}{2})|([^]))/gu, (escape, unit, byte, other: string) => {
    const code: string | undefined = unit ?? byte;
    return code ? String.fromCodePoint(parseInt(code, 16)) : (ESCAPES[other] ?? escape);
  });
}

function namesIn(target: SyntaxNode | null | undefined): SyntaxNode[] {
  const kind = String(target?.kind());
  if (!target || kind === 'identifier') return target ? [target] : [];
  if (kind.endsWith('parameter')) return namesIn(partsOf(target)[0]);
  return /pattern|parameters$/.test(kind) ? partsOf(target).flatMap(namesIn) : [];
}

function declares(node: SyntaxNode): SyntaxNode[] {
  const kind = String(node.kind());
  if (kind.endsWith('parameters')) return namesIn(node);
  return ['assignment', 'for_statement', 'for_in_clause'].includes(kind) ? namesIn(node.field('left')) : [];
}

const CHECK = /^\w+\.assert[A-Z]\w*$/;
const PLUMBING = /^(?:open|exit|Path|__import__|(?:sys|os|shutil|subprocess|importlib|pathlib|time)\.[\w.]+)$/;

function purpose(node: SyntaxNode): ReturnType<Grammar['purpose']> {
  const parent = node.parent();
  if (!parent) return null;
  if (node.kind() === 'argument_list') return PLUMBING.test(parent.field('function')?.text() ?? '') ? 'plumbing' : null;
  if (node.kind() === 'string' && parent.kind() === 'expression_statement') return 'plumbing';
  if (node.text().startsWith('__name__ ==') && node.kind() === 'comparison_operator') return 'plumbing';
  if (isSame(node, partsOf(parent)[0])) return null;
  const outer = parent.parent();
  if (parent.kind() === 'assert_statement') return 'plumbing';
  if (parent.kind() === 'comparison_operator') return outer?.kind() === 'assert_statement' ? 'expected' : null;
  return parent.kind() === 'argument_list' && CHECK.test(outer?.field('function')?.text() ?? '') ? 'expected' : null;
}

const isA = (value: string, type: string) => ({
  fit: `isinstance(${value}, ${type})`,
  unfit: `not isinstance(${value}, ${type})`,
});

export const pythonGrammar: Grammar = {
  roles: rolesByKind({
    name: ['identifier'],
    string: ['string'],
    number: ['integer', 'float'],
    constant: ['true', 'false', 'none'],
    list: ['list', 'tuple', 'set'],
    record: ['dictionary'],
    pair: ['pair', 'keyword_argument'],
    call: ['call'],
    arguments: ['argument_list'],
    member: ['attribute'],
    index: ['subscript'],
    binary: ['binary_operator', 'boolean_operator', 'comparison_operator'],
    not: ['not_operator', 'unary_operator'],
    choice: ['conditional_expression'],
    group: ['parenthesized_expression'],
    assignment: ['assignment', 'augmented_assignment'],
    block: ['block', 'module'],
    if: ['if_statement', 'elif_clause'],
    loop: ['for_statement', 'while_statement'],
    return: ['return_statement'],
    throw: ['raise_statement'],
    jump: ['break_statement', 'continue_statement'],
    action: ['expression_statement'],
  }),
  words: { and: 'and', or: 'or', equal: '==', unequal: '!=', true: 'True', false: 'False', null: 'None' },
  operators: [
    ['<', '<='],
    ['>', '>='],
    ['/', '//'],
    ['and', 'or'],
    ['+', '-'],
    ['is', '=='],
    ['is not', '!='],
    ['is', 'is not'],
    ['in', 'not in'],
    ['+=', '-=', '='],
    ['*', '/', '%', '**'],
    ['&', '|', '^'],
    ['<', '<=', '>', '>=', '==', '!='],
    ['+', '-', '*', '/'],
  ],
  relatives: [
    ['min', 'max'],
    ['any', 'all'],
    ['floor', 'ceil'],
    ['int', 'round', 'float'],
    ['find', 'rfind'],
    ['index', 'rindex'],
    ['split', 'rsplit'],
    ['partition', 'rpartition'],
    ['strip', 'lstrip', 'rstrip'],
    ['lstrip', 'removeprefix'],
    ['rstrip', 'removesuffix'],
    ['lower', 'upper', 'casefold'],
    ['startswith', 'endswith'],
    ['append', 'extend'],
    ['remove', 'discard'],
    ['keys', 'values', 'items'],
    ['match', 'search', 'fullmatch'],
    ['copy', 'deepcopy'],
    ['bisect_left', 'bisect_right'],
  ],
  oddities: ['None', 'False'],
  empties: ({ quote }) => ['None', quote + quote, '[]', '0', 'False', '{}', 'True'],
  not: (operand) => `not ${operand}`,
  choice: (condition, then, otherwise) => `${then} if ${condition} else ${otherwise}`,
  when: (condition, statement, margin, { indent, newline }) =>
    `if ${condition}:${newline}${margin}${indent}${statement}`,
  checks: (value) => [
    { fit: value, unfit: `not ${value}`, weight: 1 },
    { fit: `${value} is not None`, unfit: `${value} is None`, weight: 0.9 },
    { fit: `${value} >= 0`, unfit: `${value} < 0`, weight: 0.25, when: /§ ?[-*/%<>]|[-*/%<>[] ?§/ },
    { ...isA(value, 'str'), weight: 0.7, when: /§\.(?:[lr]?strip|split|lower|upper|replace|encode|\w+swith)/ },
    { ...isA(value, 'dict'), weight: 0.5, when: /§\.(?:get|items|keys|values)/ },
  ],
  readString,
  writeString: (value) => JSON.stringify(value),
  declarations: [
    'parameters',
    'lambda_parameters',
    'assignment',
    'for_statement',
    'for_in_clause',
    'function_definition',
  ],
  declares,
  purpose,
};
