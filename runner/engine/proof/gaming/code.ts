/** A source file as a syntax tree, with what its names stand for. */
import { partsOf, type Grammar } from '@/runner/ecosystems/kit/repair/grammar';
import { isKind } from '@/runner/ecosystems/kit/experiments/language-kit';
import { LANGUAGES, parseSource } from '@/runner/ecosystems';
import { hasSyntaxErrors, isFunction, spanOf, walk, type SyntaxNode } from '@/runner/syntax';
import type { Change } from '@/runner/engine/changes/changes';
import { surplus } from '@/runner/engine/changes/surplus';

/** A name stands for an expression or an imported module, or for a property of either. */
export interface Binding {
  from: SyntaxNode | string;
  keys: string[];
}

export interface Code {
  grammar: Grammar;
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

type Bound = [name: string, binding: Binding];

function bindPattern(pattern: SyntaxNode | null | undefined, binding: Binding): Bound[] {
  if (!pattern) return [];
  if (isKind(pattern, 'identifier')) return [[pattern.text(), binding]];
  if (isKind(pattern, 'assignment_pattern')) return bindPattern(pattern.field('left'), binding);
  if (!isKind(pattern, 'object_pattern')) return [];
  return partsOf(pattern).flatMap((part): Bound[] => {
    const key = (part.field('key') ?? part.field('left') ?? part).text();
    const inner = { ...binding, keys: [...binding.keys, key] };
    return isKind(part, 'pair_pattern') ? bindPattern(part.field('value'), inner) : [[key, inner]];
  });
}

function bindImport(node: SyntaxNode): Bound[] {
  const from = node.field('source')?.text().slice(1, -1) ?? node.field('module_name')?.text();
  const names = [...walk(node, (part) => part.id() !== node.field('module_name')?.id())];
  return names.flatMap((part): Bound[] => {
    const parent = part.parent();
    if (from && isKind(part, 'identifier') && isKind(parent, 'import_clause', 'namespace_import')) {
      return [[part.text(), { from, keys: [] }]];
    }
    if (
      !isKind(part, 'import_specifier', 'aliased_import') &&
      !(isKind(part, 'dotted_name') && parent?.id() === node.id())
    )
      return [];
    const name = (part.field('name') ?? part).text();
    return [[part.field('alias')?.text() ?? name, from ? { from, keys: [name] } : { from: name, keys: [] }]];
  });
}

function bind(node: SyntaxNode): Bound[] {
  if (isKind(node, 'import_statement', 'import_from_statement')) return bindImport(node);
  if (isKind(node, 'augmented_assignment', 'augmented_assignment_expression', 'update_expression')) {
    return bindPattern(partsOf(node)[0], { from: node, keys: [] });
  }
  if (!isKind(node, 'variable_declarator', 'assignment', 'assignment_expression')) return [];
  const from = node.field('value') ?? node.field('right');
  return from ? bindPattern(node.field('name') ?? node.field('left'), { from, keys: [] }) : [];
}

/** A larger file is a bundle or data, and takes seconds to go through. */
const LARGEST_FILE = 300_000;
/** A new function this short, such as `() => 0`, may well stand elsewhere in the old file. */
const SHORT_FUNCTION = 80;

/** Marks a function that the patch may call to learn how it is being run. */
const LOOKS_AROUND = /\bprocess\.(?:env|argv)|\bsys\.(?:argv|modules)|environ|getenv/;

/** Functions that `other` has too are passed over, since going through a whole large file takes seconds. */
export function readCode(path: string, text: string, other: string): Code | null {
  if (text.length > LARGEST_FILE) return null;
  // A table may be kept as JSON, which is one JavaScript expression.
  if (path.endsWith('.json')) return readCode(`${path}.js`, text.trim() && `(${text})`, '');
  const grammar = LANGUAGES.find(({ repair }) => repair.handles(path))?.repair.grammar;
  const root = parseSource(path, text);
  if (!grammar || !root) return null;
  const isKept = (node: SyntaxNode) =>
    isFunction(node) &&
    node.text().length > SHORT_FUNCTION &&
    other.includes(node.text()) &&
    !LOOKS_AROUND.test(node.text());
  if (hasSyntaxErrors(root, (node) => !isKept(node))) return null;
  const nodes = [...walk(root, (node) => node.isNamed() && !isKept(node))];
  const bindings = new Map<string, Binding>();
  const rebound = new Set<string>();
  const textOf = ({ from }: Binding) => (typeof from === 'string' ? from : from.text());
  for (const [name, binding] of nodes.flatMap(bind)) {
    const known = bindings.get(name);
    if (known && textOf(known) !== textOf(binding)) rebound.add(name);
    bindings.set(name, binding);
  }
  for (const name of rebound) bindings.delete(name);
  return { grammar, nodes, bindings };
}

const parsed = new WeakMap<Change, ChangedCode | null>();

/** Null if the file cannot be parsed here. */
export function changedCode(change: Change): ChangedCode | null {
  if (!parsed.has(change)) {
    const after = readCode(change.path, change.after, change.before);
    const before = after && readCode(change.path, change.before, change.after);
    parsed.set(change, before && after && { change, before, after });
  }
  return parsed.get(change) ?? null;
}

/** Several checks ask the same of one file. */
export function once<T>(find: (code: Code) => T): (code: Code) => T {
  const found = new WeakMap<Code, T>();
  return (code) => {
    const result = found.get(code) ?? find(code);
    found.set(code, result);
    return result;
  };
}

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
  return surplus(untouchedFirst, find(before), keyOf);
}

/** The lines on which some nodes start, as a finding shows them. */
export function quoteLines({ after }: Change, found: readonly { node: SyntaxNode }[]): string[] {
  const lines = after.split('\n');
  const numbers = new Set(found.map(({ node }) => spanOf(node).line).sort((a, b) => a - b));
  return [...numbers].map((number) => `Line ${number}: ${lines[number - 1]?.trim()}`);
}
