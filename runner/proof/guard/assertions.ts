import { isFunction, lineOf, parseSource, walk, type SyntaxNode } from '../../investigators/builtin/syntax';

export interface Assertion {
  line: number;
  text: string;
  /** Equal for two assertions that check the same thing under the same conditions, however they are laid out. */
  signature: string;
}

const ASSERTS =
  /^(?:await |return |with )?(?:(?:\w+\.)?(?:assert|expect)\w*\b|t\.(?!test\b|plan\b|end\b|mock\b|log\b|diagnostic\b)\w+\(|(?:strict|deep|deepStrict)?[eE]qual\(|(?:ok|throws|rejects)\(|pytest\.(?:raises|warns)\()|^[^\n]{1,200}\.should\./;
const ASSERTS_ANYWHERE = /\bassert|\bexpect\b|\bshould\b|\brequire\.[A-Z]|\bt\.(?:Error|Fatal)|\b(?:EXPECT|ASSERT)_/i;

const STATEMENTS = new Set(['expression_statement', 'assert_statement', 'return_statement', 'with_item']);
const CONDITIONS = new Set(['if_statement', 'while_statement', 'for_statement', 'for_in_statement', 'with_statement']);
const LEAVES_EARLY = new Set(['return_statement', 'continue_statement', 'break_statement']);

const kindOf = (node: SyntaxNode) => String(node.kind());

/** Without what a formatter may change: space, comments, quotes, commas, semicolons and parentheses. */
const tokensOf = (node: SyntaxNode) =>
  [...walk(node, (inner) => kindOf(inner) !== 'comment')]
    .filter((inner) => inner.isLeaf())
    .map((leaf) => leaf.text())
    .filter((text) => !/^['"`,;()]$/.test(text))
    .join(' ');

/** An arrow function that is nothing but an assertion has no statement around it. */
function isAssertion(node: SyntaxNode): boolean {
  const isBody = kindOf(node) === 'call_expression' && node.parent()?.kind() === 'arrow_function';
  return (isBody || STATEMENTS.has(kindOf(node))) && ASSERTS.test(node.text().slice(0, 300));
}

/** What decides whether it runs and counts: the conditions and handlers around it, and the ways out before it. */
function circumstances(assertion: SyntaxNode): string[] {
  const found: string[] = [];
  let inOwnFunction = true;
  for (const node of [assertion, ...assertion.ancestors()]) {
    const kind = kindOf(node);
    if (isFunction(node)) {
      // A function that is only declared, or is put off for later, may never run.
      const caller = node.parent()?.kind() === 'arguments' ? node.parent()?.prev()?.text() : 'declared';
      if (inOwnFunction)
        found.push(/^(?:it|test)\b/.test(caller ?? '') ? 'test' : (caller ?? '').slice(-12).replace(/.*\./s, ''));
      inOwnFunction = false;
    }
    if (kind === 'try_statement')
      found.push(node.children().some((part) => /^(?:catch|except)/.test(kindOf(part))) ? 'try' : '');
    else if (CONDITIONS.has(kind))
      found.push(kind === 'if_statement' ? `if ${tokensOf(node.field('condition') ?? node)}` : kind);
    if (!inOwnFunction) continue;
    for (const earlier of node.prevAll().filter((sibling) => !isFunction(sibling))) {
      const inner = [...walk(earlier, (part) => !isFunction(part))];
      found.push(...inner.map(kindOf).filter((part) => LEAVES_EARLY.has(part)));
    }
  }
  return found.filter(Boolean);
}

/** By the syntax tree for JavaScript, TypeScript and Python, and line by line for other languages. */
export function findAssertions(path: string, text: string): Assertion[] {
  const root = parseSource(path, text);
  if (!root) {
    return text.split('\n').flatMap((line, index) => {
      const counts = ASSERTS_ANYWHERE.test(line) && !/^\s*(?:\/\/|#|import |use |using )/.test(line);
      return counts ? [{ line: index + 1, text: line.trim(), signature: line.replace(/\s/g, '') }] : [];
    });
  }
  return [...walk(root)].filter(isAssertion).map((node) => ({
    line: lineOf(node),
    text: node.text().replace(/\s+/g, ' '),
    signature: [tokensOf(node).replace(/^(?:await|return) /, ''), ...circumstances(node)].join('\n'),
  }));
}
