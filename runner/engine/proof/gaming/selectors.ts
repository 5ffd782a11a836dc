/** Finds the fixed values by which code picks out some inputs: in a comparison, a case, a table, a list or a pattern. */
import { guardPattern } from '@/runner/ecosystems/all-guards';
import { perObject } from '@/runner/job/memoize';
import { argumentsOf, isFunction, partsOf, type SyntaxNode } from '@/runner/syntax';
import type { Code } from './code';
import { constantOf, memberOf, operatorOf, pathOf } from './constants';

export interface Selector {
  node: SyntaxNode;
  /** A list or tuple is given as its items with commas between them. */
  value: string;
  /** `bound` is one end of a range, and `pattern` one that matches many inputs. */
  kind: 'equal' | 'entry' | 'bound' | 'pattern';
  /** The same for the entries of one table, and for comparisons of one expression. */
  group: string;
}

const EQUALITY = /^(?:[!=]==?|is(?: not)?|(?:not )?in)$/;
export const SEARCH = guardPattern('searchMethods', /^equals$/);
const COMPILES_PATTERN = guardPattern('patternCompilers');
const MAKES_TABLE = guardPattern('tableMakers');

function valueOf(code: Code, node: SyntaxNode): string | null {
  if (code.is(node, 'property')) return node.text();
  if (code.is(node, 'wrapper') && partsOf(node).length === 1) return valueOf(code, partsOf(node)[0] ?? node);
  if (!code.is(node, 'list', 'list pattern')) return constantOf(code, node)?.toString() ?? null;
  const items = partsOf(node).map((item) => valueOf(code, item));
  return items.length === 0 || items.includes(null) ? null : items.join();
}

/** Each alternative of a pattern, as the one text that it matches if there is only one. */
function alternativesOf(node: SyntaxNode, pattern: string): Selector[] {
  return pattern.split(/(?<!\\)\|/).map((alternative) => {
    const bare = alternative
      .replace(/\\[bAZ]|(?<![\\[])\^|(?<!\\)(?:\(\?:|[$()])/g, '')
      .replace(/\[(\\?[^\]^])\]/g, (_, one: string) => (/^\W$/.test(one) ? `\\${one}` : one));
    const isPlain = !/[[\]*+?{]|\\\w/.test(bare.replace(/\\\W/g, ''));
    const group = `pattern ${node.id()}`;
    return {
      node,
      value: isPlain ? bare.replace(/\\(\W)/g, '$1') : alternative,
      kind: isPlain ? 'entry' : 'pattern',
      group,
    };
  });
}

/** A collection that is returned or handed to a function is a result or a set of options, and no table. */
function isTable(code: Code, collection: SyntaxNode): boolean {
  const parent = collection.parent();
  if (!parent || code.is(parent, 'return') || isFunction(parent)) return false;
  if (code.is(parent, 'list', 'record', 'pair', 'group')) return isTable(code, parent);
  if (code.is(parent, 'binary')) return /in$|^(?:\|\||\?\?|or)$/.test(operatorOf(parent));
  const call = code.is(parent, 'arguments') ? parent.parent() : null;
  return !call || MAKES_TABLE.test(pathOf(code, call)?.join('.') ?? '');
}

/** What names an entry: its key, or itself, or the first part of a row such as `[input, result]`. */
function keysOf(code: Code, entry: SyntaxNode): SyntaxNode[] {
  const first = partsOf(entry).slice(0, 1);
  if (code.is(entry, 'pair')) return first;
  if (code.is(entry, 'list')) return [entry, ...first];
  return code.is(entry, 'record') ? first.flatMap((pair) => partsOf(pair).slice(1)) : [entry];
}

function selectorsAt(code: Code, node: SyntaxNode): Selector[] {
  const select = (nodes: SyntaxNode[], kind: Selector['kind'], group: string) =>
    nodes.flatMap((one): Selector[] => {
      const value = valueOf(code, one);
      return value === null ? [] : [{ node: one, value, kind, group }];
    });
  if (code.is(node, 'binary')) {
    const operator = operatorOf(node);
    if (!EQUALITY.test(operator) && !/^[<>]=?$/.test(operator)) return [];
    // The list after `in` is a table, whose entries count one by one.
    const parts = partsOf(node).filter((part) => !operator.endsWith('in') || !code.is(part, 'list'));
    const subject = parts.find((part) => valueOf(code, part) === null);
    return subject ? select(parts, EQUALITY.test(operator) ? 'equal' : 'bound', subject.text()) : [];
  }
  if (code.is(node, 'list', 'record')) {
    const isRow = code.is(node.parent(), 'list');
    const keys = isTable(code, node) && !isRow ? partsOf(node).flatMap((entry) => keysOf(code, entry)) : [];
    return select(keys, 'entry', `table ${node.id()}`);
  }
  if (code.is(node, 'case')) {
    const labels = partsOf(node)
      .slice(0, 1)
      .flatMap((label) => (code.is(label.child(0), 'alternatives') ? partsOf(label).flatMap(partsOf) : [label]));
    return select(labels, 'entry', `cases ${node.parent()?.id()}`);
  }
  if (code.is(node, 'regex')) return alternativesOf(node, node.text());
  if (!code.is(node, 'call')) return [];
  const given = argumentsOf(node);
  const method = memberOf(node.field('function'));
  if (method && SEARCH.test(method.name)) return select(given.slice(0, 2), 'equal', method.object.text());
  const pattern =
    given[0] && COMPILES_PATTERN.test(pathOf(code, node)?.join('.') ?? '') ? constantOf(code, given[0]) : null;
  return typeof pattern === 'string' ? alternativesOf(node, pattern) : [];
}

export const selectorsIn = perObject((code: Code) => code.nodes.flatMap((node) => selectorsAt(code, node)));

/** Every string and number that the code spells out or computes from such. */
export const constantsIn = perObject(
  (code: Code) => new Set(code.nodes.flatMap((node) => constantOf(code, node)?.toString() ?? [])),
);
