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

const RAISES =
  /^with (?:pytest\.raises|raises|self\.assertRaises(?:Regex)?)\(([\w.]+|\([\w., ]+\))(?:, (?:match=)?(.+))?\):/;
/** What a notebook or a terminal has among the code. */
const NOT_CODE = /^(?:[!%]{1,2}[a-z]|(?:\$ )?pip3? install ).*$/gm;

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
    statements.every((text) => /^(?:print\(|traceback\.|import traceback|log\w*\.\w+\(|raise$)/.test(text)) &&
    statements.some((text) => text.split(/\W/).includes(error))
  );
}

/** A parametrised test becomes a loop, and a fixture the value that it returns. */
function withoutPytest(node: SyntaxNode): Splice | null {
  const definition = node.field('definition');
  const calls = partsOf(node).flatMap((part) => (part.kind() === 'decorator' ? partsOf(part) : []));
  const name = definition?.field('name')?.text() ?? '';
  if (!definition || !calls.every((call) => /^(?:pytest\.)?(?:mark\.|fixture\b)/.test(call.text()))) return null;
  if (calls.some((call) => /^[\w.]*fixture/.test(call.text()))) {
    const isPlain = /^def \w+\(\)/.test(definition.text()) && nodesOf(definition, 'yield').length === 0;
    return isPlain ? replace(node, `${definition.text()}\n${name} = ${name}()`) : null;
  }
  const [table, ...others] = calls.filter((call) => calleeOf(call).endsWith('.parametrize'));
  if (!table) return replace(node, definition.text());
  const [names, rows] = argumentsOf(table).map((argument) => argument.text());
  if (others.length > 0 || !names || !rows || rows.includes('param(')) return null;
  const body = definition.field('body');
  return body && replace(node, `for ${names.match(/\w+/g)?.join(', ')} in ${rows}:\n${indentOf(body)}${body.text()}`);
}

function simplify(node: SyntaxNode, source: string): Splice | null {
  const text = node.text();
  const isTop = node.parent()?.kind() === 'module';
  switch (node.kind()) {
    case 'function_definition': {
      const name = node.field('name')?.text() ?? '';
      if (!isTop || source.split(/\W+/).filter((word) => word === name).length > 1) return null;
      if (/^def (?:test|setUp\()/.test(text))
        return replace(node, lifted(node, node).replace(/\bself\.(?!assert)/g, ''));
      // An example that ends with a function which nothing calls is meant to be run.
      if (!/^(?:async )?def \w+\(\)/.test(text) || partsOf(node.parent()).at(-1)?.id() !== node.id()) return null;
      return replace(node, `${text}\n${text.startsWith('async') ? `asyncio.run(${name}())` : `${name}()`}`);
    }
    case 'decorated_definition':
      return isTop ? withoutPytest(node) : null;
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
      const [, kind, pattern] = RAISES.exec(text) ?? [];
      if (!kind) return null;
      const handled = expectingError('...', pattern ? `${kind} as error` : kind, indentOf(node));
      const checked = pattern
        ? handled.replace('pass', () => `assert re.search(${pattern}, str(error)), error`)
        : handled;
      return replace(
        node,
        checked.replace('...', () => lifted(node, node).replaceAll('\n', '\n    ')),
      );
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
  const source = repairSyntax(snippet.replace(NOT_CODE, ''), '#', isPython);
  return simplified('example.py', source, (root) =>
    [...walk(root, (node) => node.isNamed())].flatMap((node) => simplify(node, root.text()) ?? []),
  );
}
