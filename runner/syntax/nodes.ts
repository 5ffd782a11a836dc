import type { SgNode } from '@ast-grep/napi';

/** `text.slice(start, end)` is the node's text. */
export interface Span {
  start: number;
  end: number;
  line: number;
  endLine: number;
}

export function spanOf(node: SgNode): Span {
  const { start, end } = node.range();
  return { start: start.index, end: end.index, line: start.line + 1, endLine: end.line + 1 };
}

export const lineOf = (node: SgNode) => node.range().start.line + 1;

/** A node and all below it, tokens included, in source order. Nodes that `enter` refuses are left out with theirs. */
export function* walk(root: SgNode, enter: (node: SgNode) => boolean = () => true): Generator<SgNode> {
  // A stack of its own, since generated code nests deeper than the call stack allows.
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (!enter(node)) continue;
    yield node;
    for (const child of node.children().reverse()) pending.push(child);
  }
}

export const isKind = (node: SgNode | null | undefined, ...kinds: string[]) =>
  Boolean(node && kinds.includes(String(node.kind())));

/** The named nodes of these kinds, at any depth. */
export const nodesOf = (root: SgNode, ...kinds: string[]) =>
  [...walk(root)].filter((node) => node.isNamed() && isKind(node, ...kinds));

export const isComment = (node: SgNode | null | undefined) => isKind(node, 'comment', 'line_comment', 'block_comment');

/** The named children, without comments. */
export const partsOf = (node: SgNode | null | undefined) =>
  node?.namedChildren().filter((part) => !isComment(part)) ?? [];

export const argumentsOf = (call: SgNode) => partsOf(call.field('arguments'));

export const calleeOf = (call: SgNode) => call.field('function')?.text() ?? '';

/** The smallest named node that holds the character at `offset`. */
export function nodeAt(root: SgNode, offset: number): SgNode {
  const holds = (node: SgNode) => {
    const { start, end } = spanOf(node);
    return start <= offset && offset < end;
  };
  let smallest = root;
  for (let inner = root.namedChildren().find(holds); inner; inner = inner.namedChildren().find(holds)) smallest = inner;
  return smallest;
}

/** The parser recovers from an error either by skipping text or by making up a token, which then has no width. */
export function hasSyntaxErrors(root: SgNode, enter?: (node: SgNode) => boolean): boolean {
  for (const node of walk(root, enter)) {
    if (node.kind() === 'ERROR') return true;
    if (node.isLeaf() && node.text() === '' && node.parent()) return true;
  }
  return false;
}
