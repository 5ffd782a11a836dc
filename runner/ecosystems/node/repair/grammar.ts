import { isSame, rolesByKind, type Check, type Grammar, type Style } from '@/runner/ecosystems/kit/repair/grammar';
import { isKind, partsOf, walk, type SyntaxNode } from '@/runner/syntax';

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

/** Whether a part of a pattern is the default that a name gets, and so declares nothing. */
function isDefaultValue(node: SyntaxNode): boolean {
  const parent = node.parent();
  return parent?.kind() !== 'pair_pattern' && isSame(node, parent?.field('right') ?? parent?.field('value'));
}

const namesIn = (pattern: SyntaxNode | null) =>
  pattern ? [...walk(pattern, (node) => !isDefaultValue(node))].filter((node) => isKind(node, ...NAMES)) : [];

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
const AS_TEXT_OR_LIST = new RegExp(`${AS_TEXT.source}|${AS_LIST.source}`);
const AS_NUMBER = /§ ?(?:[-*/%]|[<>]=?|\+\+|\+ \d)|(?:[-*/%]|[^=][<>]=?) ?§|Math\.\w+\(§/;

function checks(value: string, { quote }: Style): Check[] {
  const isNot = (other: string) => ({ fit: `${value} !== ${other}`, unfit: `${value} === ${other}` });
  const passes = (test: string) => ({ fit: `${test}(${value})`, unfit: `!${test}(${value})` });
  const isA = (type: string) => ({
    fit: `typeof ${value} === ${quote}${type}${quote}`,
    unfit: `typeof ${value} !== ${quote}${type}${quote}`,
  });
  return [
    { fit: value, unfit: `!${value}`, weight: 1 },
    { fit: `${value} != null`, unfit: `${value} == null`, weight: 0.9 },
    { ...isNot('undefined'), weight: 0.6 },
    { ...isNot('null'), weight: 0.5 },
    { ...isNot(quote + quote), weight: 0.35 },
    { ...isNot('0'), weight: 0.2 },
    { fit: `${value}.length > 0`, unfit: `${value}.length === 0`, weight: 0.6, when: AS_TEXT_OR_LIST },
    { fit: `${value} >= 0`, unfit: `${value} < 0`, weight: 0.25, when: AS_NUMBER },
    { fit: `!Array.isArray(${value})`, unfit: `Array.isArray(${value})`, weight: 0.15, when: /typeof §/ },
    { ...passes('Array.isArray'), weight: 0.3, when: AS_LIST },
    { ...passes('Number.isFinite'), weight: 0.2, when: AS_NUMBER },
    { ...isA('string'), weight: 0.7, when: AS_TEXT },
    { ...isA('function'), weight: 0.7, when: /§(?:\(|\.call|\.apply)/ },
    { ...isA('object'), weight: 0.3, when: /in §|keys\(§|§\.hasOwn|§\[[a-z]/ },
    { ...isA('number'), weight: 0.2, when: AS_NUMBER },
  ];
}

export const javascriptGrammar: Grammar = {
  roles: rolesByKind({
    name: ['identifier', 'this'],
    string: ['string', 'template_string'],
    number: ['number'],
    constant: ['true', 'false', 'null', 'undefined'],
    list: ['array'],
    record: ['object'],
    pair: ['pair'],
    call: ['call_expression', 'new_expression'],
    arguments: ['arguments'],
    member: ['member_expression'],
    index: ['subscript_expression'],
    binary: ['binary_expression'],
    not: ['unary_expression'],
    choice: ['ternary_expression'],
    group: ['parenthesized_expression'],
    assignment: ['assignment_expression', 'augmented_assignment_expression'],
    block: ['statement_block', 'program', 'switch_case', 'switch_default'],
    if: ['if_statement'],
    loop: ['for_statement', 'for_in_statement', 'while_statement', 'do_statement'],
    return: ['return_statement'],
    throw: ['throw_statement'],
    jump: ['break_statement', 'continue_statement'],
    declaration: ['lexical_declaration', 'variable_declaration'],
    action: ['expression_statement'],
  }),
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
