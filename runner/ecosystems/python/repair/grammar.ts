import { isSame, type Grammar } from '@/runner/ecosystems/kit/repair/grammar';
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

export const pythonGrammar: Grammar = {
  roles: {
    identifier: 'name',
    string: 'string',
    integer: 'number',
    float: 'number',
    true: 'constant',
    false: 'constant',
    none: 'constant',
    list: 'list',
    tuple: 'list',
    set: 'list',
    dictionary: 'record',
    pair: 'pair',
    keyword_argument: 'pair',
    call: 'call',
    argument_list: 'arguments',
    attribute: 'member',
    subscript: 'index',
    binary_operator: 'binary',
    boolean_operator: 'binary',
    comparison_operator: 'binary',
    not_operator: 'not',
    unary_operator: 'not',
    conditional_expression: 'choice',
    parenthesized_expression: 'group',
    assignment: 'assignment',
    augmented_assignment: 'assignment',
    block: 'block',
    module: 'block',
    if_statement: 'if',
    elif_clause: 'if',
    for_statement: 'loop',
    while_statement: 'loop',
    return_statement: 'return',
    raise_statement: 'throw',
    break_statement: 'jump',
    continue_statement: 'jump',
    expression_statement: 'action',
  },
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
    {
      fit: `isinstance(${value}, str)`,
      unfit: `not isinstance(${value}, str)`,
      weight: 0.7,
      when: /§\.(?:[lr]?strip|split|lower|upper|replace|encode|\w+swith)/,
    },
    {
      fit: `isinstance(${value}, dict)`,
      unfit: `not isinstance(${value}, dict)`,
      weight: 0.5,
      when: /§\.(?:get|items|keys|values)/,
    },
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
