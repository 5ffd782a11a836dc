/** Makes a plain program of a snippet: no types, no test framework, and no handler that hides its error. */
import { transform } from 'sucrase';
import {
  applyOutermost,
  dedent,
  parseExample,
  repairSyntax,
  simplified,
} from '@/runner/ecosystems/kit/reproduce/source-text';
import { argumentsOf, isFunction, nodesOf, partsOf, spanOf, walk, type SyntaxNode } from '@/runner/syntax';
import { replace, type Splice } from '@/runner/syntax/edit';
import { asNodeAssertion } from './assertions';
import { withoutPage } from './browser';

export const parse = (code: string) => parseExample('example.js', code);

const TEST_LIBRARY = /^(?:node:test|vitest|@jest\/globals|chai|ava|tape?|mocha|should|expect|uvu)$/;

function withoutTypes(code: string): string | null {
  const tree = parseExample('example.ts', code);
  // `f<T>(x)` also parses as two comparisons.
  if (parse(code) && !(tree && nodesOf(tree, 'type_arguments').length > 0)) return code;
  // The stripper backtracks at each bracket, so it is only given code of an ordinary depth.
  if (!tree || nodesOf(tree, 'parenthesized_expression').some((node) => node.ancestors().length > 24)) return null;
  try {
    const stripped = transform(code, {
      transforms: ['typescript'],
      disableESTransforms: true,
      keepUnusedImports: true,
    }).code;
    return parse(stripped) ? stripped : null;
  } catch {
    return null;
  }
}

/** People leave the quotes off a key that needs them, such as `content-type`. */
const withQuotedKeys = (code: string) =>
  code.replace(/(?<=[{,]\s{0,40})[\w$]{1,80}[-.([][\w$.()[\]-]{1,80}(?=: )/g, (key) => `'${key}'`);

function insideOf(body: SyntaxNode): string {
  return body.kind() === 'statement_block' ? dedent(body.text().slice(1, -1).split('\n')) : `${body.text()};`;
}

/** A handler that does nothing but show the error that it is given. */
function onlyPrints(body: SyntaxNode | null, error: string | undefined): boolean {
  const statements = body?.kind() === 'statement_block' ? partsOf(body) : [body];
  const shows = (text: string) =>
    /^console\.\w+\(/.test(text) && error !== undefined && text.split(/[^\w$]/).includes(error);
  return (
    statements.some((node) => shows(node?.text() ?? '')) &&
    statements.every((node) => /^(?:console\.|process\.exit)/.test(node?.text() ?? ''))
  );
}

function unwrapCall(call: SyntaxNode): Splice | null {
  const callee = call.field('function');
  const last = argumentsOf(call).at(-1);
  const body = last && isFunction(last) ? last.field('body') : null;
  const statement = call.parent()?.kind() === 'expression_statement' ? call.parent() : null;
  const name = callee?.text() ?? '';
  if (statement && body && /^(?:describe|it|test|beforeEach|before|beforeAll)(?:\.only)?$/.test(name))
    return replace(statement, insideOf(body));
  if (
    statement &&
    /^(?:t\.(?:end|plan|pass)|done|chai\.should|expect\.assertions)$/.test(name) &&
    !last?.text().match(/^[a-z]/i)
  ) {
    return name === 'done' && /\bdone\b.*[={]/.test(call.getRoot().root().text()) ? null : replace(statement, '');
  }
  const handler = callee?.field('property')?.text();
  const printsError =
    last &&
    (/^console\.\w+$/.test(last.text()) ||
      onlyPrints(body, (last.field('parameter') ?? partsOf(last.field('parameters'))[0])?.text()));
  if (handler === 'catch' && printsError) return replace(call, callee?.field('object')?.text() ?? '');
  if (handler === 'then' && last?.text() === 'console.log') return replace(last, '(value) => console.log(value)');
  return null;
}

function simplifications(root: SyntaxNode, libraries: Parameters<typeof asNodeAssertion>[1]): Splice[] {
  const edits: Splice[] = [];
  const kinds = ['expression_statement', 'call_expression', 'try_statement', 'export_statement', 'hash_bang_line'];
  for (const node of nodesOf(root, ...kinds)) {
    const [first] = partsOf(node);
    const handler = node.field('handler');
    if (node.kind() === 'call_expression') edits.push(...[unwrapCall(node) ?? []].flat());
    else if (node.kind() === 'hash_bang_line') edits.push(replace(node, ''));
    else if (node.kind() === 'export_statement') edits.push(replace(node, node.field('declaration')?.text() ?? ''));
    else if (handler && first) {
      const remarks = nodesOf(handler, 'comment').map((comment) => comment.text());
      const hides = !node.field('finalizer') && onlyPrints(handler.field('body'), handler.field('parameter')?.text());
      if (hides) edits.push(replace(node, [insideOf(first), ...remarks].join('\n')));
    } else if (first) {
      const expression = (first.kind() === 'await_expression' && partsOf(first)[0]) || first;
      const assertion = asNodeAssertion(expression, libraries);
      if (assertion) edits.push(replace(assertion.startsWith('assert.rejects') ? expression : first, assertion));
    }
  }
  return edits;
}

/** Sessions and separate snippets declare the same name more than once. */
function redeclarations(root: SyntaxNode): Splice[] {
  const declarations = partsOf(root).filter((node) =>
    /^(?:lexical_declaration|variable_declaration|import_statement)$/.test(String(node.kind())),
  );
  const namesOf = (node: SyntaxNode) =>
    partsOf(node)
      .flatMap((part) => nodesOf(part.field('name') ?? part, 'identifier', 'shorthand_property_identifier_pattern'))
      .map((name) => name.text());
  const names = declarations.flatMap(namesOf);
  const seen = new Set<string>();
  const isImport = (text: string) => /^import|= require\(['"][^'"]+['"]\);?$/.test(text);
  const distinct = declarations.filter((node) => {
    const text = node.text().replace(/;$/, '');
    return !(isImport(text) && seen.has(text)) && seen.add(text);
  });
  if (distinct.length < declarations.length)
    return declarations.filter((node) => !distinct.includes(node)).map((node) => replace(node, ''));
  return declarations
    .filter(
      (node) =>
        node.kind() === 'lexical_declaration' &&
        namesOf(node).some((name) => names.indexOf(name) !== names.lastIndexOf(name)),
    )
    .map((node) => ({
      start: spanOf(node).start,
      end: spanOf(node).start + node.text().search(/[^a-z]/),
      text: 'var',
    }));
}

/** The script brings `assert` along, and nothing else of a test framework is left to use. */
function frameworkImports(root: SyntaxNode): Splice[] {
  return partsOf(root).flatMap((node) => {
    const [, bound = '', from = ''] =
      /^(?:import|const|let|var)?([^'"]{0,300})['"]([^'"]{1,40})['"][\w.()]{0,20};?$/.exec(node.text()) ?? [];
    const isLoad = /from $|require\($/.test(bound);
    const isAssert = /^(?:node:)?assert(?:\/strict)?$/.test(from) && /\bassert\b/.test(bound);
    return isLoad && (isAssert || TEST_LIBRARY.test(from)) ? [replace(node, '')] : [];
  });
}

/** A statement with no semicolon would take in the comment after it, and could run on into code that is put beside it. */
function missingSemicolons(root: SyntaxNode): Splice[] {
  const kinds = ['expression_statement', 'lexical_declaration', 'variable_declaration', 'import_statement'];
  return nodesOf(root, ...kinds).flatMap((statement) => {
    const last = [...walk(statement)].findLast((node) => node.isLeaf() && node.kind() !== 'comment');
    const { end } = spanOf(last ?? statement);
    return last?.text() === ';' ? [] : [{ start: end, end, text: ';' }];
  });
}

/** Null if the text is not JavaScript or TypeScript. */
export function normalise(snippet: string) {
  const source = repairSyntax(
    snippet.replace(/^(?:\$ )?(?:npm|pnpm|yarn) (?:i|install|add) .*$/gm, ''),
    '//',
    (code) => {
      const plain = withoutTypes(code) ?? withoutTypes(withQuotedKeys(code));
      const root = plain === null ? null : parse(plain);
      return plain !== null && root ? applyOutermost(plain, missingSemicolons(root)) : null;
    },
  );
  const libraries = {
    chai: /['"]chai['"]/.test(snippet),
    strict: /assert\/strict|assert['"]\)\.strict|strict as assert/.test(snippet),
  };
  return simplified('example.js', source, (root) => {
    const edits = [
      ...frameworkImports(root),
      ...withoutPage(root),
      ...simplifications(root, libraries),
      ...redeclarations(root),
    ];
    libraries.chai &&= !edits.some(({ text }) => text.startsWith('assert.'));
    return edits;
  });
}
