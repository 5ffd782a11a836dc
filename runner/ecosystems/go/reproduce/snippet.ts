/** Takes a snippet apart: what is run, and what is declared beside that. */
import {
  bodiesOf,
  lastOfEach,
  nameIn,
  namesIn,
  parseBody,
  parseSnippet,
} from '@/runner/ecosystems/kit/reproduce/compiled/source';
import { isKind, partsOf, type SyntaxNode } from '@/runner/syntax';
import { grammar } from './dialect';
import { freeNamesOf, importsOf } from './imports';
import type { Project } from './project';
import { programOf } from './program';

const DECLARATIONS = ['function_declaration', 'method_declaration', 'type_declaration', 'const_declaration'];

const testParameter = (entry: SyntaxNode | null) =>
  /^\((\w+) \*testing\.T\)$/.exec(entry?.field('parameters')?.text() ?? '')?.[1];

/** The programs in a snippet, each with the name of its `*testing.T`. */
export function readPrograms(project: Project, code: string) {
  const root = parseSnippet(grammar.path, code, false);
  if (!root) return [];
  const nodes = partsOf(root);
  const functions = nodes.filter((node) => node.kind() === 'function_declaration');
  const isHead = (node: SyntaxNode) => isKind(node, 'package_clause', 'import_declaration');
  const isLoose = (node: SyntaxNode) => !isHead(node) && !isKind(node, ...DECLARATIONS, 'var_declaration');
  const isCalled = (node: SyntaxNode) => nodes.some((other) => other !== node && namesIn(other).includes(nameIn(node)));
  const plain = functions.filter(
    (node) => node.field('parameters')?.text() === '()' && (node.field('result')?.text() ?? 'error') === 'error',
  );
  const runs = functions.filter(
    (node) => /^(?:main$|Example)/.test(nameIn(node)) || (testParameter(node) && !isCalled(node)),
  );
  const others = nodes.some(isLoose) ? [] : plain.filter((node) => nameIn(node) !== 'init' && !isCalled(node));
  const entries = runs.length > 0 ? runs : others;
  const isDeclared = (node: SyntaxNode) =>
    isKind(node, ...DECLARATIONS) || (entries.length > 0 && isKind(node, 'var_declaration'));
  const kept = nodes.filter((node) => isDeclared(node) && !entries.includes(node) && nameIn(node) !== 'TestMain');
  const declarations = lastOfEach(
    kept,
    (node) => node.text().split(/[{=]/)[0] + (isKind(node, ...DECLARATIONS.slice(0, 3)) ? '' : node.text()),
  ).map((node) => node.text());
  const clause = partsOf(nodes.find((node) => node.kind() === 'package_clause'))[0]
    ?.text()
    .replace(/_test$/, '');

  return bodiesOf(
    root,
    entries,
    nodes.filter((node) => isHead(node) || isDeclared(node)),
  ).flatMap(({ entry, body }) => {
    const isTaken = !freeNamesOf(parseBody(grammar, `t()\n${body}`).root).bare.has('t');
    const test = testParameter(entry) ?? (isTaken ? 'test' : 't');
    const program = programOf(project, { body, declarations, given: importsOf(root), test, clause });
    return program ? [{ program, test }] : [];
  });
}
