import { isSame, type Check, type Grammar, type Style } from '@/runner/ecosystems/kit/repair/grammar';
import { partsOf, walk, type SyntaxNode } from '@/runner/syntax';

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', v: '\v', 0: '\0', '\n': '' };

function readString(node: SyntaxNode): string | null {
  if (partsOf(node).some((part) => part.kind() === 'template_substitution')) return null;
  return node
    .text()
    .slice(1, -1)
    .replace(
      /\\(?:u\{(\p{AHex}{1,5})\}|u(\p{AHex}{4})|x(\p{AHex}{2})|([^]))/gu,
      (_, long, unit, byte, other: string) => {
        const code: string | undefined = long ?? unit ?? byte;
        return code ? String.fromCodePoint(parseInt(code, 16)) : (ESCAPES[other] ?? other);
      },
    );
}

const NAMES = ['identifier', 'shorthand_property_identifier_pattern'];
const namesIn = (pattern: SyntaxNode | null) =>
  pattern
    ? [
        ...walk(
          pattern,
          (node) =>
            !isSame(node, node.parent()?.field('right') ?? node.parent()?.field('value')) ||
            node.parent()?.kind() === 'pair_pattern',
        ),
      ].filter((node) => NAMES.includes(String(node.kind())))
    : [];

function declares(node: SyntaxNode): SyntaxNode[] {
  const kind = node.kind();
  if (kind === 'formal_parameters') return namesIn(node);
  if (kind === 'variable_declarator') return namesIn(node.field('name'));
  if (kind === 'for_in_statement') return namesIn(node.field('left'));
  return kind === 'arrow_function' || kind === 'catch_clause' ? namesIn(node.field('parameter')) : [];
}

const CHECK = /^(?:assert\b[\w.]*|t\.\w+|eq|same|(?:deep|strict|deepStrict)Equal)$/;
const MATCHER = /^expect\([^]*\)\.[\w.]+$/;
const TEST = /^(?:test|it|describe|suite|context)$/;
const PLUMBING =
  /^(?:require|import|createRequire|Error|setTimeout|setInterval|(?:process|path|fs|child_process)\.[\w.]+|(?:exec|spawn|rm|unlink|writeFile)\w*)$/;

function purpose(node: SyntaxNode): ReturnType<Grammar['purpose']> {
  const kind = node.kind();
  const parent = node.parent();
  if (kind === 'import_statement' || /^(?:(['"])use strict\1|process\.exitCode\s*=[^\n]*);?$/.test(node.text()))
    return 'plumbing';
  if (kind === 'arguments') {
    const callee = (parent && partsOf(parent)[0]?.text()) ?? '';
    return PLUMBING.test(callee) ? 'plumbing' : MATCHER.test(callee) ? 'expected' : null;
  }
  if (parent?.kind() !== 'arguments') return null;
  const callee = parent.parent()?.field('function')?.text() ?? '';
  const isFirst = isSame(node, partsOf(parent)[0]);
  if (isFirst) return TEST.test(callee) && kind === 'string' ? 'plumbing' : null;
  return CHECK.test(callee) ? 'expected' : null;
}

const AS_TEXT =
  /§\.(?:char|to(?:Locale)?(?:Lower|Upper)|trim|split|replace|match|indexOf|includes|s(?:ub|tarts|lice)|ends)|\.(?:test|exec)\(§\)/;
const AS_LIST = /§(?:\[|\.(?:length|map|forEach|filter|join|push|concat|reduce|some|every))|of §/;
const AS_NUMBER = /§ ?(?:[-*/%]|[<>]=?|\+\+|\+ \d)|(?:[-*/%]|[^=][<>]=?) ?§|Math\.\w+\(§/;

function checks(value: string, { quote }: Style): Check[] {
  const isNot = (other: string, weight: number, when?: RegExp) => ({
    fit: `${value} !== ${other}`,
    unfit: `${value} === ${other}`,
    weight,
    when,
  });
  const passes = (test: string, weight: number, when: RegExp) => ({
    fit: `${test}(${value})`,
    unfit: `!${test}(${value})`,
    weight,
    when,
  });
  const isA = (type: string, weight: number, when: RegExp) => ({
    fit: `typeof ${value} === ${quote}${type}${quote}`,
    unfit: `typeof ${value} !== ${quote}${type}${quote}`,
    weight,
    when,
  });
  return [
    { fit: value, unfit: `!${value}`, weight: 1 },
    { fit: `${value} != null`, unfit: `${value} == null`, weight: 0.9 },
    isNot('undefined', 0.6),
    isNot('null', 0.5),
    isNot(quote + quote, 0.35),
    isNot('0', 0.2),
    {
      fit: `${value}.length > 0`,
      unfit: `${value}.length === 0`,
      weight: 0.6,
      when: new RegExp(`${AS_TEXT.source}|${AS_LIST.source}`),
    },
    { fit: `${value} >= 0`, unfit: `${value} < 0`, weight: 0.25, when: AS_NUMBER },
    { fit: `!Array.isArray(${value})`, unfit: `Array.isArray(${value})`, weight: 0.15, when: /typeof §/ },
    passes('Array.isArray', 0.3, AS_LIST),
    passes('Number.isFinite', 0.2, AS_NUMBER),
    isA('string', 0.7, AS_TEXT),
    isA('function', 0.7, /§(?:\(|\.call|\.apply)/),
    isA('object', 0.3, /in §|keys\(§|§\.hasOwn|§\[[a-z]/),
    isA('number', 0.2, AS_NUMBER),
  ];
}

export const javascriptGrammar: Grammar = {
  roles: {
    identifier: 'name',
    this: 'name',
    string: 'string',
    template_string: 'string',
    number: 'number',
    true: 'constant',
    false: 'constant',
    null: 'constant',
    undefined: 'constant',
    array: 'list',
    object: 'record',
    pair: 'pair',
    call_expression: 'call',
    new_expression: 'call',
    arguments: 'arguments',
    member_expression: 'member',
    subscript_expression: 'index',
    binary_expression: 'binary',
    unary_expression: 'not',
    ternary_expression: 'choice',
    parenthesized_expression: 'group',
    assignment_expression: 'assignment',
    augmented_assignment_expression: 'assignment',
    statement_block: 'block',
    program: 'block',
    switch_case: 'block',
    switch_default: 'block',
    if_statement: 'if',
    for_statement: 'loop',
    for_in_statement: 'loop',
    while_statement: 'loop',
    do_statement: 'loop',
    return_statement: 'return',
    throw_statement: 'throw',
    break_statement: 'jump',
    continue_statement: 'jump',
    lexical_declaration: 'declaration',
    variable_declaration: 'declaration',
    expression_statement: 'action',
  },
  words: { and: '&&', or: '||', equal: '===', unequal: '!==', true: 'true', false: 'false', null: 'null' },
  operators: [
    ['<', '<='],
    ['>', '>='],
    ['==', '==='],
    ['!=', '!=='],
    ['&&', '||'],
    ['+', '-'],
    ['+=', '-=', '='],
    ['>>', '>>>'],
    ['*', '/', '%'],
    ['&', '|', '^'],
    ['<', '<=', '>', '>=', '===', '!=='],
    ['==', '!=', '<=', '>='],
    ['+', '-', '*', '/'],
  ],
  relatives: [
    ['min', 'max'],
    ['floor', 'ceil', 'round', 'trunc'],
    ['indexOf', 'lastIndexOf'],
    ['slice', 'substring', 'substr'],
    ['slice', 'splice'],
    ['some', 'every'],
    ['push', 'unshift'],
    ['pop', 'shift'],
    ['toLowerCase', 'toUpperCase'],
    ['startsWith', 'endsWith', 'includes'],
    ['trim', 'trimStart', 'trimEnd'],
    ['padStart', 'padEnd'],
    ['replace', 'replaceAll'],
    ['charCodeAt', 'codePointAt'],
    ['fromCharCode', 'fromCodePoint'],
    ['parseInt', 'parseFloat', 'Number'],
    ['encodeURI', 'encodeURIComponent'],
    ['decodeURI', 'decodeURIComponent'],
    ['keys', 'values', 'getOwnPropertyNames'],
    ['map', 'flatMap'],
    ['find', 'findLast'],
    ['getDay', 'getDate'],
    ...['FullYear', 'Month', 'Date', 'Day', 'Hours', 'Minutes'].flatMap((part) =>
      ['get', 'set'].map((verb) => [verb + part, `${verb}UTC${part}`]),
    ),
  ],
  oddities: ['null', 'undefined', 'false', 'NaN'],
  filters: { truthy: 'Boolean', present: '(item) => item != null' },
  empties: ({ quote }) => ['false', quote + quote, 'null', '[]', '0', '{}', 'true'],
  not: (operand) => `!${operand}`,
  choice: (condition, then, otherwise) => `${condition} ? ${then} : ${otherwise}`,
  when: (condition, statement, margin, { braces, indent, newline }) =>
    braces
      ? `if (${condition}) {${newline}${margin}${indent}${statement}${newline}${margin}}`
      : `if (${condition}) ${statement}`,
  checks,
  readString,
  writeString: (value) => JSON.stringify(value),
  declarations: [
    'formal_parameters',
    'variable_declarator',
    'for_in_statement',
    'arrow_function',
    'catch_clause',
    'function_declaration',
  ],
  declares,
  purpose,
};
