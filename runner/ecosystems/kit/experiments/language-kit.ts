/** Small helpers that every language's experiments share. */
import type { Splice } from '@/runner/syntax/edit';
import { spanOf, walk, type SyntaxNode } from '@/runner/syntax';

export const isKind = (node: SyntaxNode | null | undefined, ...kinds: string[]) =>
  Boolean(node && kinds.includes(String(node.kind())));

export const nodesOfKind = (root: SyntaxNode, ...kinds: string[]) =>
  [...walk(root)].filter((node) => isKind(node, ...kinds) && node.isNamed());

export function replace(node: SyntaxNode, text: string): Splice {
  const { start, end } = spanOf(node);
  return { start, end, text };
}

export const insertAt = (offset: number, text: string): Splice => ({ start: offset, end: offset, text });

export const argumentsOf = (call: SyntaxNode) =>
  (call.field('arguments')?.namedChildren() ?? []).filter((node) => !isKind(node, 'comment'));

export const calleeOf = (call: SyntaxNode) => call.field('function')?.text() ?? '';

/** Reads dependencies by a global pattern that captures a name and then a version. */
export const versionsMatching = (pattern: RegExp) => (text: string) =>
  new Map([...text.matchAll(pattern)].map(([, name = '', version = '']) => [name, version.replace(' ', '')]));
