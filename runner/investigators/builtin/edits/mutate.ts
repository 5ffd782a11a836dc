import { parseSource, spanOf, walk } from '../syntax';
import { applyEdits, narrow, type Edit, type Splice } from './edit';
import { replace, type Grammar } from './grammar';
import { borrowCondition, dropOperand, forceCondition, guardCondition, otherCheck } from './templates/conditions';
import { fallBack, leaveEarly, skipStatement } from './templates/guards';
import { otherArguments, otherMember, otherVariable, unwrapCall } from './templates/names';
import { offByOne, otherBranch, otherConstant, otherOperator } from './templates/operators';
import { borrowExpression, borrowStatement, moveStatement, otherOwner } from './templates/siblings';
import { siteOf, type Family, type Template } from './templates/site';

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

export interface Mutation {
  edits: Edit[];
  line: number;
  /** The code that is replaced, and what replaces it. Either may be empty. */
  before: string;
  after: string;
  family: Family;
  /** How often real fixes look like this, from 0 to 1. */
  prior: number;
}

const BASIC = [otherOperator, otherConstant, otherBranch, dropOperand, forceCondition, moveStatement, unwrapCall];
const FURTHER = [
  ...[offByOne, otherCheck, guardCondition, borrowCondition, leaveEarly, skipStatement, fallBack],
  ...[otherVariable, otherMember, otherArguments, otherOwner, borrowExpression, borrowStatement],
];
/** A longer line is minified or data. */
const LONGEST_LINE = 500;

/** Reads as the whole node if the change lies inside a short one, and otherwise as the changed text alone. */
function describe(source: string, splices: Splice[], node: { start: number; end: number }) {
  const first = Math.min(...splices.map(({ start }) => start));
  const last = Math.max(...splices.map(({ end }) => end));
  const whole =
    node.end - node.start < 80 && first >= node.start && last <= node.end && last > node.start && first < node.end;
  const [start, end] = whole ? [node.start, node.end] : [first, last];
  const moved = splices.map((splice) => ({ ...splice, start: splice.start - start, end: splice.end - start }));
  const before = source.slice(start, end);
  return { before: before.trim(), after: applyEdits(before, moved).trim() };
}

export function mutator(grammar: Grammar, ownTemplates: readonly Template[]) {
  return ({ file, source, lines, basic, earlier, inputs = [] }: Target): Mutation[] => {
    const root = parseSource(file, source);
    if (!root) return [];
    const site = siteOf(root, earlier ? parseSource(file, earlier) : null, { source, grammar, inputs });
    const templates = basic ? BASIC : [...BASIC, ...FURTHER, ...ownTemplates];
    const texts = source.split('\n');
    const wanted = [...lines].filter((line) => (texts[line - 1]?.length ?? 0) <= LONGEST_LINE);
    const found = new Map<string, Mutation>();
    const reachesWanted = (node: typeof root) => {
      const { line, endLine } = spanOf(node);
      return (
        node.isNamed() &&
        !/comment|^type_/.test(String(node.kind())) &&
        wanted.some((at) => at >= line && at <= endLine)
      );
    };
    for (const node of walk(root, reachesWanted)) {
      const span = spanOf(node);
      if (!wanted.includes(span.line)) continue;
      for (const { change, prior, family } of templates.flatMap((template) => [...template(node, site)])) {
        const splices = typeof change === 'string' ? [replace(node, change)] : change;
        const edits = splices
          .map((splice) => narrow(source, { ...splice, file }))
          .filter(({ start, end, text }) => text || start < end);
        const key = JSON.stringify(edits);
        if (edits.length === 0 || (found.get(key)?.prior ?? 0) >= prior) continue;
        found.set(key, { edits, line: span.line, ...describe(source, splices, span), family, prior });
      }
    }
    return [...found.values()].sort((a, b) => b.prior - a.prior);
  };
}
