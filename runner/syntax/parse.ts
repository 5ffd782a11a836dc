import { extname } from 'node:path';
import python from '@ast-grep/lang-python';
import { Lang, parse, registerDynamicLanguage, type SgNode } from '@ast-grep/napi';
import { walk } from './nodes';

export type SourceLanguage = 'javascript' | 'python';

const GRAMMARS: Record<string, string> = {
  '.js': Lang.JavaScript,
  '.cjs': Lang.JavaScript,
  '.mjs': Lang.JavaScript,
  '.jsx': Lang.JavaScript,
  '.ts': Lang.TypeScript,
  '.cts': Lang.TypeScript,
  '.mts': Lang.TypeScript,
  '.tsx': Lang.Tsx,
  '.py': 'python',
};

// ast-grep honours only the first registration in a process, so this is the one place that makes it.
registerDynamicLanguage({ python });

/** TypeScript counts as JavaScript. Null for a file that cannot be parsed here. */
export function sourceLanguage(path: string): SourceLanguage | null {
  const grammar = GRAMMARS[extname(path)];
  if (!grammar) return null;
  return grammar === 'python' ? 'python' : 'javascript';
}

/** The root of the text's tree, by the grammar that the path's extension names; null if it names none. */
export function parseSource(path: string, text: string): SgNode | null {
  const grammar = GRAMMARS[extname(path)];
  return grammar ? parse(grammar, text).root() : null;
}

/** The parser recovers from an error either by skipping text or by making up a token, which then has no width. */
export function hasSyntaxErrors(root: SgNode, enter?: (node: SgNode) => boolean): boolean {
  for (const node of walk(root, enter)) {
    if (node.kind() === 'ERROR') return true;
    if (node.isLeaf() && node.text() === '' && node.parent()) return true;
  }
  return false;
}
