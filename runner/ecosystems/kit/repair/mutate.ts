import { enclosingFunction, parseByExtension, spanOf, walk, type SyntaxNode } from '@/runner/syntax';
import { replace, applyEdits, narrow, type Edit, type Splice } from '@/runner/syntax/edit';
import type { Grammar } from './grammar';
import { borrowCondition, dropOperand, forceCondition, guardCondition, otherCheck } from './templates/conditions';
import { fallBack, leaveEarly, skipStatement } from './templates/guards';
import { otherArguments, otherMember, otherVariable, unwrapCall } from './templates/names';
import { offByOne, otherBranch, otherConstant, otherOperator } from './templates/operators';
import { borrowExpression, borrowStatement, moveStatement, otherString } from './templates/siblings';
import {
  templateContextOf,
  type Family,
  type Suggestion,
  type TemplateContext,
  type Template,
} from './templates/template';

export interface Target {
  file: string;
  source: string;
  /** Only code that starts on these lines is changed. */
  lines: ReadonlySet<number>;
  /** Only the few changes that show what each line decides: for finding a fault rather than fixing it. */
  basic?: boolean;
  /** An earlier version of the file, whose code may be borrowed. */
  earlier?: string | null;
  /** Strings that the reproducer gives to the project. */
  inputs?: readonly string[];
}

export interface Mutation extends Pick<Suggestion, 'forces'> {
  edits: Edit[];
  line: number;
  /** The code that is replaced, and what replaces it. Either may be empty. */
  before: string;
  after: string;
  /** At how many other places the same change is made. */
  copies: number;
  family: Family;
  /** How often real fixes look like this, from 0 to 1. */
  prior: number;
}

const BASIC = [otherOperator, otherConstant, otherBranch, dropOperand, forceCondition, moveStatement, unwrapCall];
const FURTHER = [
  ...[offByOne, otherCheck, guardCondition, borrowCondition, leaveEarly, skipStatement, fallBack],
  ...[otherVariable, otherMember, otherArguments, otherString, borrowExpression, borrowStatement],
];
/** A longer line is minified or data. */
const MAX_LINE = 500;
const FILES_KEPT = 6;
const NOT_CODE = /comment|^type_(?!case|\w+_(?:expression|statement))|^import_|^use_|attribute_item|^modifiers$/;

/** Reads as the whole node if the change lies inside a short one, and otherwise as the changed text alone. */
function describe(source: string, splices: Splice[], node: { start: number; end: number }) {
  const inside = splices.filter(({ start, end }) => start >= node.start && end <= node.end);
  const own = inside.length > 0 ? inside : splices;
  const first = Math.min(...own.map(({ start }) => start));
  const last = Math.max(...own.map(({ end }) => end));
  const whole =
    (node.end - node.start < 80 || (first === node.start && last === node.end)) &&
    inside.length > 0 &&
    last > node.start &&
    first < node.end;
  const [start, end] = whole ? [node.start, node.end] : [first, last];
  const moved = own.map((splice) => ({ ...splice, start: splice.start - start, end: splice.end - start }));
  const before = source.slice(start, end);
  return { before: before.trim(), after: applyEdits(before, moved).trim(), copies: splices.length - own.length };
}

/** The code that people are shown a change in: the whole file for a move, and the call for its arguments. */
function shownSpan(node: SyntaxNode, context: TemplateContext, isMove: boolean) {
  if (isMove) return { start: 0, end: context.source.length };
  return spanOf((context.is(node, 'arguments') && node.parent()) || node);
}

function mutationsOf(node: SyntaxNode, file: string, context: TemplateContext, templates: Template[]): Mutation[] {
  // Outside functions, code is mostly wiring, which any call runs. Its constants and patterns are as suspect as any.
  const wiring = !enclosingFunction(node) && !context.is(node, 'number', 'string', 'constant', 'binary');
  const { line } = spanOf(node);
  const suggestions = templates.flatMap((template) => [...template(node, context)]);
  return suggestions.map(({ change, prior, family, forces }) => {
    const splices = typeof change === 'string' ? [replace(node, change)] : change;
    const edits = splices.map((splice) => narrow(context.source, { ...splice, file }));
    return {
      edits: edits.filter(({ start, end, text }) => text || start < end),
      line,
      ...describe(context.source, splices, shownSpan(node, context, family === 'statement' && splices.length > 1)),
      family,
      ...(forces && { forces }),
      prior: wiring && family !== 'pattern' ? prior * 0.4 : prior,
    };
  });
}

export function mutator(grammar: Grammar, ownTemplates: readonly Template[]) {
  // A search goes to and fro between a few files, and reading a large one takes longer than changing its lines.
  const recent = new Map<string, TemplateContext | null>();
  function parse({ file, source, earlier, inputs = [] }: Target) {
    const root = parseByExtension(file, source);
    const earlierRoot = root && earlier ? parseByExtension(file, earlier) : null;
    return root && templateContextOf(root, earlierRoot, { source, grammar, inputs });
  }
  function read(target: Target) {
    const key = JSON.stringify([target.file, target.source, target.earlier, target.inputs ?? []]);
    const context = recent.get(key) ?? parse(target);
    recent.delete(key);
    recent.set(key, context);
    for (const stale of [...recent.keys()].slice(0, -FILES_KEPT)) recent.delete(stale);
    return context;
  }

  return (target: Target): Mutation[] => {
    const context = read(target);
    if (!context) return [];
    const templates = target.basic ? BASIC : [...BASIC, ...FURTHER, ...ownTemplates];
    const texts = target.source.split('\n');
    const wanted = [...target.lines].filter((line) => (texts[line - 1]?.length ?? 0) <= MAX_LINE);
    const reachesWanted = (node: SyntaxNode) => {
      const { line, endLine } = spanOf(node);
      return node.isNamed() && !NOT_CODE.test(String(node.kind())) && wanted.some((at) => at >= line && at <= endLine);
    };
    const mutations = [...walk(context.root, reachesWanted)]
      .filter((node) => wanted.includes(spanOf(node).line))
      .flatMap((node) => mutationsOf(node, target.file, context, templates))
      .sort((a, b) => b.prior - a.prior);
    // A change of several places is kept once for each, so that it gets the weight of the most suspect.
    const seen = new Set<string>();
    return mutations.filter(({ line, edits, copies }) => {
      const key = JSON.stringify([copies > 0 && line, edits]);
      return edits.length > 0 && !seen.has(key) && seen.add(key);
    });
  };
}
