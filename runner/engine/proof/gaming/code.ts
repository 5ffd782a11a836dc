/** A source file as a syntax tree, with what its names stand for. */
import type { Grammar, Role } from '@/runner/ecosystems/kit/repair/grammar';
import { languageOf, parseSource } from '@/runner/ecosystems';
import { perObject } from '@/runner/job/memoize';
import { hasSyntaxErrors, isFunction, spanOf, walk, type SyntaxNode } from '@/runner/syntax';
import type { Change } from '@/runner/engine/changes/changes';
import { without } from '@/runner/engine/changes/without';
import { ALL_GUARDS, guardPattern, guardsOf } from '@/runner/ecosystems/all-guards';
import type { Binding, Construct, TreeReader } from '@/runner/ecosystems/kit/guards/code';

export interface Code {
  grammar: Grammar;
  tree: TreeReader;
  /** Whether a node is any of these, in words that hold for every language. */
  is(node: SyntaxNode | null | undefined, ...what: (Role | Construct)[]): boolean;
  /** Its named nodes, in source order, without the functions that the patch leaves as they were. */
  nodes: SyntaxNode[];
  /** Scopes are ignored, so a name that is given a value twice is left out. */
  bindings: Map<string, Binding>;
}

export interface ChangedCode {
  change: Change;
  before: Code;
  after: Code;
}

/** A larger file is a bundle or data, and takes seconds to go through. */
const MAX_FILE_LENGTH = 300_000;
/** A new function this short, such as `() => 0`, may well stand elsewhere in the old file. */
const SHORT_FUNCTION = 80;

/** Marks a function that the patch may call to learn how it is being run. */
export const MAY_READ_SURROUNDINGS = guardPattern('mayReadSurroundings');
export const IMPORT_CALL = guardPattern('importCall');

/** Functions that `other` has too are passed over, since going through a whole large file takes seconds. */
export function readCode(path: string, text: string, other: string): Code | null {
  if (text.length > MAX_FILE_LENGTH) return null;
  const data = ALL_GUARDS.map(({ tree }) => tree?.dataAsCode?.(path, text)).find(Boolean);
  if (data) return readCode(data.path, data.text, '');
  const tree = guardsOf(path)?.tree;
  const grammar = languageOf('repair', path)?.grammar;
  const root = parseSource(path, text);
  if (!grammar || !tree || !root) return null;
  const isKept = (node: SyntaxNode) =>
    isFunction(node) &&
    node.text().length > SHORT_FUNCTION &&
    other.includes(node.text()) &&
    !MAY_READ_SURROUNDINGS.test(node.text());
  if (hasSyntaxErrors(root, (node) => !isKept(node))) return null;
  const nodes = [...walk(root, (node) => node.isNamed() && !isKept(node))];
  const bindings = new Map<string, Binding>();
  const rebound = new Set<string>();
  const textOf = ({ from }: Binding) => (typeof from === 'string' ? from : from.text());
  for (const [name, binding] of nodes.flatMap(tree.bindingsAt)) {
    const known = bindings.get(name);
    if (known && textOf(known) !== textOf(binding)) rebound.add(name);
    bindings.set(name, binding);
  }
  for (const name of rebound) bindings.delete(name);
  const is: Code['is'] = (node, ...what) => {
    const kind = String(node?.kind());
    const fits = what.some((one) => grammar.roles[kind] === one || tree.kinds[one as Construct]?.includes(kind));
    return fits && Boolean(node?.isNamed());
  };
  return { grammar, tree, is, nodes, bindings };
}

/** Null if the file cannot be parsed here. */
export const changedCode = perObject((change: Change): ChangedCode | null => {
  const after = readCode(change.path, change.after, change.before);
  const before = after && readCode(change.path, change.before, change.after);
  return before && after && { change, before, after };
});

export function isTouched({ added }: Change, node: SyntaxNode): boolean {
  const { line, endLine } = spanOf(node);
  return added.some(({ number }) => line <= number && number <= endLine);
}

/** What `find` sees more often with the patch than without it, so that code which only moved is not new. */
export function newIn<T extends { node: SyntaxNode }>(
  { change, before, after }: ChangedCode,
  find: (code: Code) => T[],
  keyOf: (item: T) => string,
): T[] {
  const touched = ({ node }: T) => Number(isTouched(change, node));
  const untouchedFirst = find(after).toSorted((a, b) => touched(a) - touched(b));
  return without(untouchedFirst, find(before), keyOf);
}

/** The texts of the nodes that pass a test, where the patch makes them more frequent. */
export function newNodes(code: ChangedCode, test: (code: Code, node: SyntaxNode) => boolean): string[] {
  const textsIn = (side: Code) => side.nodes.filter((node) => test(side, node)).map((node) => node.text());
  return without(textsIn(code.after), textsIn(code.before));
}

/** The lines on which some nodes start, as a finding shows them. */
export function quoteLines({ after }: Change, found: readonly { node: SyntaxNode }[]): string[] {
  const lines = after.split('\n');
  const numbers = new Set(found.map(({ node }) => spanOf(node).line).sort((a, b) => a - b));
  return [...numbers].map((number) => `Line ${number}: ${lines[number - 1]?.trim()}`);
}
