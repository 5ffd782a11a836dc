import { isFunction, lineOf, walk, type SyntaxNode } from '@/runner/syntax';
import { guardPattern, parseForGuards } from '@/runner/ecosystems/all-guards';

export interface Assertion {
  line: number;
  text: string;
  /** Equal for two assertions that check the same thing under the same conditions, however they are laid out. */
  signature: string;
}

const ASSERTION_START = guardPattern('assertionStart', /(?:\w+\.)?(?:assert|expect)\w*\b/);
const ASSERTS = new RegExp(String.raw`^(?:await |return |with )?(?:${ASSERTION_START.source})|^[^\n]{1,200}\.should\.`);
const ASSERTS_ANYWHERE = guardPattern('assertionLine', /\bassert|\bexpect\b|\bshould\b|\b(?:EXPECT|ASSERT)_/i);

const STATEMENTS = new Set(['expression_statement', 'assert_statement', 'return_statement', 'with_item']);
const CONDITIONS = new Set([
  'binary_expression',
  'ternary_expression',
  'else_clause',
  'while_statement',
  'for_statement',
  'for_in_statement',
  'with_statement',
]);
const LEAVES_EARLY = new Set(['return_statement', 'continue_statement', 'break_statement']);

const kindOf = (node: SyntaxNode) => String(node.kind());

/** Without what a formatter may change: space, comments, quotes, commas, semicolons and parentheses. */
const tokensOf = (node: SyntaxNode) =>
  [...walk(node, (inner) => kindOf(inner) !== 'comment')]
    .filter((inner) => inner.isLeaf())
    .map((leaf) => (/^string_(?:fragment|content)$/.test(kindOf(leaf)) ? `text:${leaf.text()}` : leaf.text()))
    .filter((text) => !/^['"`,;()]$/.test(text))
    .join(' ');

/** The assertions whose argument after these many is only the message of a failure. */
const COMPARED: [RegExp, number][] = [
  [/^(?:t|assert)\.(?:(?:not)?(?:deep)?(?:strict)?equals?|is|same|match)$|^self\.assert(?:Not)?(?:Equal|In|Is)$/i, 2],
  [/^(?:t|assert)\.(?:ok|notOk|true|false)$|^self\.assert(?:True|False)$/, 1],
];

/** What an assertion checks, without a message that is plain text. */
function checkOf(node: SyntaxNode): string {
  const isStatement = kindOf(node) === 'assert_statement';
  let call: SyntaxNode | undefined = node;
  while (call && /^(?:(?:expression|return)_statement|await(?:_expression)?)$/.test(kindOf(call)))
    call = call.namedChildren()[0];
  const callee = call?.field('function')?.text() ?? '';
  const compared = isStatement ? 1 : COMPARED.find(([names]) => names.test(callee))?.[1];
  const parts =
    (isStatement ? node : call?.field('arguments'))?.namedChildren().filter((part) => kindOf(part) !== 'comment') ?? [];
  const [message, ...more] = compared === undefined ? [] : parts.slice(compared);
  if (compared === undefined || more.length > 0 || (message && kindOf(message) !== 'string')) return tokensOf(node);
  return [callee, ...parts.slice(0, compared).map(tokensOf)].join(' , ');
}

/** An arrow function that is nothing but an assertion has no statement around it. */
function isAssertion(node: SyntaxNode): boolean {
  const isBody = kindOf(node) === 'call_expression' && node.parent()?.kind() === 'arrow_function';
  return (isBody || STATEMENTS.has(kindOf(node))) && ASSERTS.test(node.text().slice(0, 300));
}

/** Who calls a function. One that is only declared, or is put off for later, may never run. */
function callerOf(fn: SyntaxNode): string {
  const callee = fn.parent()?.kind() === 'arguments' ? fn.parent()?.prev()?.text() : undefined;
  if (callee === undefined) return 'declared';
  return /^[xf]?(?:it|test|describe|suite|context)\b/.test(callee) ? '' : callee.slice(callee.lastIndexOf('.') + 1);
}

/** How a node bears on whether what is inside it runs and counts. Empty if it does not. */
function conditionOf(node: SyntaxNode): string {
  const kind = kindOf(node);
  if (isFunction(node)) return callerOf(node);
  if (kind === 'if_statement') return `if ${tokensOf(node.field('condition') ?? node)}`;
  if (kind === 'try_statement')
    return node.children().some((part) => /^(?:catch|except)/.test(kindOf(part))) ? kind : '';
  return CONDITIONS.has(kind) ? kind : '';
}

/** In one pass, with a stack of its own, since test files can be very long and very deep. */
function assertionsBelow(root: SyntaxNode): Assertion[] {
  const found: Assertion[] = [];
  // `scope` counts the ways out of the enclosing function that have come so far.
  const pending = [{ node: root, around: '', scope: { earlyExits: 0 } }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, around, scope } = next;
    if (isAssertion(node)) {
      const signature = [checkOf(node).replace(/^(?:await|return) /, ''), around, scope.earlyExits].join('\n');
      found.push({ line: lineOf(node), text: node.text().replace(/\s+/g, ' '), signature });
    }
    if (LEAVES_EARLY.has(kindOf(node))) scope.earlyExits++;
    const condition = conditionOf(node);
    const inner = {
      around: condition ? `${around}/${condition}` : around,
      scope: isFunction(node) ? { earlyExits: 0 } : scope,
    };
    for (const child of node.namedChildren().reverse()) pending.push({ node: child, ...inner });
  }
  return found;
}

/** By the syntax tree where the file has one, and otherwise line by line. */
export function findAssertions(path: string, text: string): Assertion[] {
  const root = parseForGuards(path, text);
  if (!root) {
    return text.split('\n').flatMap((line, index) => {
      const counts = ASSERTS_ANYWHERE.test(line) && !/^\s*(?:\/\/|#(?!\[)|import |use |using )/.test(line);
      return counts ? [{ line: index + 1, text: line.trim(), signature: line.replace(/\s/g, '') }] : [];
    });
  }
  return assertionsBelow(root);
}
