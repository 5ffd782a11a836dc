/** Works out what an expression stands for without running it, so that splitting or renaming a value does not hide it. */
import { ALL_GUARDS, guardPattern } from '@/runner/ecosystems/all-guards';
import { argumentsOf, calleeOf, partsOf, type SyntaxNode } from '@/runner/syntax';
import type { Code } from './code';

export type Constant = string | number;

/** Names may be bound in a circle, or each be twice the last. */
const MAX_DEPTH = 8;
const APPENDS = guardPattern('appendMethods');
const CHANGES_CASE = guardPattern('caseMethods');
const MAKES_CHARACTERS = guardPattern('characterMakers');

const ARITHMETIC: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '**': (a, b) => a ** b,
};

/** The object and the property's name of `a.b`. */
export function memberOf(node: SyntaxNode | null | undefined): { object: SyntaxNode; name: string } | null {
  const [object, name] = [node?.field('object'), node?.field('property') ?? node?.field('attribute')];
  return object && name ? { object, name: name.text() } : null;
}

function joined(code: Code, parts: SyntaxNode[], separator: Constant | null, depth: number): string | null {
  const values = parts.map((part) => (code.is(part, 'text') ? part.text() : constantOf(code, part, depth)));
  return separator === null || values.includes(null) ? null : values.join(String(separator));
}

function resultOf(code: Code, call: SyntaxNode, depth: number): Constant | null {
  const { object, name } = memberOf(call.field('function')) ?? { name: calleeOf(call) };
  const given = argumentsOf(call);
  const [first] = given;
  const valueOf = (node: SyntaxNode | undefined) => (node ? constantOf(code, node, depth) : null);
  if (name === 'join' && code.is(object, 'list'))
    return joined(code, partsOf(object), first ? valueOf(first) : ',', depth);
  if (name === 'join' && code.is(first, 'list')) return joined(code, partsOf(first), valueOf(object), depth);
  if (APPENDS.test(name) && object) return joined(code, [object, ...given], '', depth);
  if (CHANGES_CASE.test(name)) {
    const text = valueOf(object)?.toString();
    return (/lower/i.test(name) ? text?.toLowerCase() : text?.toUpperCase()) ?? null;
  }
  if (!MAKES_CHARACTERS.test(name)) return null;
  const codes = given.map(valueOf);
  return codes.every((one) => typeof one === 'number') ? String.fromCharCode(...codes) : null;
}

/** Null unless it is a string or a number that the file alone decides. */
export function constantOf(code: Code, node: SyntaxNode, depth = 0): Constant | null {
  if (depth > MAX_DEPTH) return null;
  if (code.is(node, 'number')) {
    const value = Number(node.text().replace(/_|n$/g, ''));
    return Number.isNaN(value) ? null : value;
  }
  if (code.is(node, 'name')) {
    const { from, keys } = code.bindings.get(node.text()) ?? {};
    return typeof from === 'object' && keys?.length === 0 ? constantOf(code, from, depth + 1) : null;
  }
  if (code.is(node, 'call')) return resultOf(code, node, depth + 1);
  if (code.is(node, 'string', 'joined strings')) {
    const pieces = partsOf(node).filter((part) => !code.is(part, 'quote'));
    return (code.is(node, 'string') ? code.grammar.readString(node) : null) ?? joined(code, pieces, '', depth + 1);
  }
  if (!code.is(node, 'binary', 'not', 'wrapper')) return null;
  const [first, second] = partsOf(node);
  const left = first ? constantOf(code, first, depth + 1) : null;
  if (left === null || code.is(node, 'wrapper')) return left;
  const operator = operatorOf(node);
  if (code.is(node, 'not')) return operator === '-' && typeof left === 'number' ? -left : null;
  const right = second ? constantOf(code, second, depth + 1) : null;
  if (typeof left === 'number' && typeof right === 'number') return ARITHMETIC[operator]?.(left, right) ?? null;
  return operator === '+' && right !== null ? `${left}${right}` : null;
}

const GLOBAL_ALIAS = guardPattern('globalAliases');
const IMPORTER = guardPattern('importers');
const BUILTIN_PREFIX = guardPattern('builtinPrefix');
const PROPERTY_READER = guardPattern('propertyReaders');
const LOOKS_UP = guardPattern('lookUpMethods');
const GETTERS = new Map(ALL_GUARDS.flatMap(({ getters = {} }) => Object.entries(getters)));
/** Stands in a path for a key that is not known. */
export const ANY_KEY = '?';

const moduleNamed = (name: string) => name.replace(BUILTIN_PREFIX, '').split('.');

function pathOfCall(code: Code, call: SyntaxNode, depth: number): string[] | null {
  const callee = call.field('function') ?? call.field('constructor');
  const path = callee && pathOf(code, callee, depth);
  if (!path) return null;
  const [first, second] = argumentsOf(call);
  const name = path.join('.');
  if (IMPORTER.test(name)) return moduleNamed(keyOf(code, first));
  if (first && PROPERTY_READER.test(name)) return withKey(pathOf(code, first, depth), keyOf(code, second));
  const object = GETTERS.get(name);
  if (object) return [...object, keyOf(code, first)];
  return path.length > 1 && LOOKS_UP.test(path.at(-1) ?? '') ? withKey(path.slice(0, -1), keyOf(code, first)) : path;
}

const keyOf = (code: Code, node: SyntaxNode | null | undefined) => String((node && constantOf(code, node)) ?? ANY_KEY);

function withKey(path: string[] | null, key: string): string[] | null {
  if (!path) return null;
  // Any other global keeps its prefix, which tells it from a local name.
  return path.length === 1 && GLOBAL_ALIAS.test(`${path[0]}.${key}`) ? [key] : [...path, key];
}

/** What an expression reads, such as `os`, `environ`, `CI`, through imports, variables, getters and `in`. */
export function pathOf(code: Code, node: SyntaxNode, depth = 0): string[] | null {
  if (depth > 2 * MAX_DEPTH) return null;
  const inner = (part: SyntaxNode | null | undefined) => (part ? pathOf(code, part, depth + 1) : null);
  if (code.is(node, 'keyword')) return node.text().split('.');
  if (code.is(node, 'wrapper')) return inner(partsOf(node)[0]);
  if (code.is(node, 'name')) {
    const { from, keys = [] } = code.bindings.get(node.text()) ?? {};
    const start = typeof from === 'string' ? moduleNamed(from) : inner(from);
    return start ? keys.reduce(withKey, start) : [node.text()];
  }
  if (code.is(node, 'call')) return pathOfCall(code, node, depth + 1);
  const member = code.is(node, 'member') ? memberOf(node) : null;
  if (member) return withKey(inner(member.object), member.name);
  if (!code.is(node, 'index', 'binary')) return null;
  const [first, second] = partsOf(node);
  if (code.is(node, 'index')) return withKey(inner(first), keyOf(code, partsOf(node).at(-1)));
  return /^(?:not )?in$/.test(operatorOf(node)) ? withKey(inner(second), keyOf(code, first)) : null;
}

/** The first operator of a comparison or another binary expression. */
export const operatorOf = (node: SyntaxNode) =>
  (node.field('operator') ?? node.field('operators'))?.text().replace(/\s+/, ' ') ?? '';
