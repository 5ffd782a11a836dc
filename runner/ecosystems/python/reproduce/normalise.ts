/** Makes a plain program of a snippet: no test framework, and no handler that hides its error. */
import { parseExample, repairSyntax, simplified } from '@/runner/ecosystems/kit/reproduce/source-text';
import { argumentsOf, calleeOf, enclosingFunction, nodesOf, partsOf, walk, type SyntaxNode } from '@/runner/syntax';
import { replace, type Splice } from '@/runner/syntax/edit';

const columnOf = (node: SyntaxNode) => node.range().start.column;
export const indentOf = (node: SyntaxNode) => ' '.repeat(columnOf(node));

/** The statements and comments of a compound statement's body, moved out to stand where `node` stands. */
function lifted(owner: SyntaxNode, node: SyntaxNode): string {
  const body = owner.namedChildren().filter((part) => part.kind() === 'comment' || part.kind() === 'block');
  const outward = (part: SyntaxNode) => {
    const excess = new RegExp(`\n[ \t]{0,${Math.max(0, columnOf(part) - columnOf(node))}}`, 'g');
    return part.text().replace(excess, '\n');
  };
  return body.map(outward).join(`\n${indentOf(node)}`);
}

const COMPARISONS: Record<string, (a: string, b: string, more: string[]) => string> = {
  Equal: (a, b) => `${a} == ${b}`,
  NotEqual: (a, b) => `${a} != ${b}`,
  True: (a) => a,
  False: (a) => `not ${a}`,
  Is: (a, b) => `${a} is ${b}`,
  IsNone: (a) => `${a} is None`,
  IsNotNone: (a) => `${a} is not None`,
  In: (a, b) => `${a} in ${b}`,
  NotIn: (a, b) => `${a} not in ${b}`,
  Greater: (a, b) => `${a} > ${b}`,
  Less: (a, b) => `${a} < ${b}`,
  IsInstance: (a, b) => `isinstance(${a}, ${b})`,
  AlmostEqual(a, b, more) {
    const named = (name: string) => more.find((text) => text.startsWith(`${name}=`))?.slice(name.length + 1);
    const places = named('places') ?? (/^\d+$/.test(more[0] ?? '') ? more[0] : 7);
    return named('delta') ? `abs(${a} - ${b}) <= ${named('delta')}` : `round(${a} - ${b}, ${places}) == 0`;
  },
};

/** Beside another operator, `a in b` or `a - b` would be read in another way. */
const asOperand = (node: SyntaxNode) =>
  /^(?:binary|boolean|comparison|not)_operator$|^(?:conditional_expression|lambda)$/.test(String(node.kind()))
    ? `(${node.text()})`
    : node.text();

function plainAssertion(call: SyntaxNode): string | null {
  const name = /^self\.assert(?:List|Dict|Tuple|Set)?(\w+?)s?$/.exec(calleeOf(call))?.[1];
  const [a = '', b = '', ...more] = argumentsOf(call).map(asOperand);
  const comparison = name && (COMPARISONS[name] ?? COMPARISONS[`${name}s`]);
  return comparison ? `assert ${comparison(a, b, more)}` : null;
}

export function expectingError(body: string, kind: string, indent: string): string {
  const lines = [
    'try:',
    `    ${body.replaceAll('\n', '\n    ')}`,
    `except ${kind}:`,
    '    pass',
    'else:',
    "    raise AssertionError('no error was raised')",
  ];
  return lines.join(`\n${indent}`);
}

/** A handler that does nothing but show the error that it caught. */
function onlyPrints(handler: SyntaxNode): boolean {
  const error = / as (\w+)\s*:/.exec(handler.text())?.[1] ?? 'traceback';
  const statements = partsOf(partsOf(handler).at(-1)).map((node) => node.text());
  return (
    statements.every((text) => /^(?:print\(|traceback\.|import traceback)/.test(text)) &&
    statements.some((text) => text.split(/\W/).includes(error))
  );
}

function simplify(node: SyntaxNode, source: string): Splice | null {
  const text = node.text();
  const isTop = node.parent()?.kind() === 'module';
  switch (node.kind()) {
    case 'function_definition': {
      const isTest = isTop && /^def (?:test\w*|setUp)\((?:self)?\)/.test(text);
      const isCalled = source.includes(`\n${node.field('name')?.text()}(`);
      return isTest && !isCalled ? replace(node, lifted(node, node).replace(/\bself\.(?!assert)/g, '')) : null;
    }
    case 'class_definition':
      return isTop && /^class (?:Test\w*\b|\w+\([\w.]*TestCase\))/.test(text) && /def test/.test(text)
        ? replace(node, lifted(node, node))
        : null;
    case 'if_statement':
      return /^if __name__ == .__main__.:/.test(text) ? replace(node, lifted(node, node)) : null;
    case 'try_statement': {
      const clauses = partsOf(node).slice(1);
      return clauses.every((clause) => clause.kind() === 'except_clause' && onlyPrints(clause))
        ? replace(node, lifted(node, node))
        : null;
    }
    case 'with_statement': {
      const kind = /^with (?:pytest\.raises|raises|self\.assertRaises)\(([\w.]+)\):/.exec(text)?.[1];
      return kind ? replace(node, expectingError(lifted(node, node), kind, indentOf(node))) : null;
    }
    case 'import_statement':
      return /^import (pytest|unittest)$/.test(text) && !source.includes(`${text.slice(7)}.`)
        ? replace(node, '')
        : null;
    case 'await':
      return enclosingFunction(node) ? null : replace(node, `asyncio.run(${partsOf(node)[0]?.text()})`);
    case 'call': {
      const assertion = text === 'unittest.main()' ? '' : plainAssertion(node);
      return assertion === null ? null : replace(node, assertion);
    }
    default:
      return null;
  }
}

/** Null if the text is not Python. */
export function normalise(snippet: string) {
  // The grammar also takes Python 2's print, and a JavaScript comment as a floor division.
  const isPython = (code: string) => {
    const root = parseExample('example.py', code);
    return root && nodesOf(root, 'print_statement').length === 0 && !/\); *\/\/|^(?:const|let|var) /m.test(code)
      ? code
      : null;
  };
  const source = repairSyntax(snippet, '#', isPython);
  return simplified('example.py', source, (root) =>
    [...walk(root, (node) => node.isNamed())].flatMap((node) => simplify(node, root.text()) ?? []),
  );
}
