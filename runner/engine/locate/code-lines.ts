import type { CodeRules } from '@/runner/ecosystems/kit/locate/capability';
import type { Location } from '@/lib/contracts/evidence';
import { groupBy } from '@/lib/domain/group-by';
import { languageOf, parseSource } from '@/runner/ecosystems';
import { functionName, isFunction, isKind, lineOf, partsOf, spanOf, walk, type SyntaxNode } from '@/runner/syntax';
import { hitsAt, type ExecutedRange } from '@/runner/ecosystems/kit/locate/coverage';
import { countUpTo, type SourceText } from '@/runner/ecosystems/kit/locate/source-text';

/** Something that a run either does or does not: reach an offset, or reach it and then pass `skipping` by. */
export interface Step {
  at: number;
  skipping?: number;
  /** The offset is elsewhere, where the line's constant is used. */
  uses?: true;
}

/** A line that could hold the fault. */
export interface CodeLine extends Location {
  text: string;
  /** The innermost function around it. Null at the top level, and in languages that cannot be parsed here. */
  fn: SyntaxNode | null;
  /** Its first piece of code. */
  node: SyntaxNode | null;
  steps: Step[];
}

export const placeOf = ({ file, line }: Location) => `${file}:${line}`;

/** The test of a decision, and the code that runs only if it comes out one way. */
function decisionOf(node: SyntaxNode, rules: CodeRules): [SyntaxNode, SyntaxNode] | null {
  const logical = rules.shortCircuits?.(node);
  const test = node.field(logical ? 'left' : 'condition');
  const arm = test && node.field(logical ? 'right' : 'consequence');
  // Where coverage goes by lines, a block's opening brace counts with its condition.
  return test && arm ? [test, (isKind(arm, 'block') && partsOf(arm)[0]) || arm] : null;
}

/** The line on which a named function only opens. It does nothing, unless it gives a parameter a default. */
function openingLine(fn: SyntaxNode): number | null {
  const body = fn.field('body');
  const statement = /block$/.test(String(body?.kind())) ? body?.namedChildren()[0] : null;
  const defaults = fn.field('parameters')?.text().includes('=');
  return statement && lineOf(statement) > lineOf(fn) && functionName(fn) && !defaults ? lineOf(fn) : null;
}

/** A name, where it stands, and in which function. */
interface Use {
  name: string;
  at: number;
  fn: number | undefined;
}

/** Every run executes a constant's line, so its steps are those of the functions that use it. */
function followConstants(lines: readonly CodeLine[], uses: readonly Use[], { constant }: CodeRules): void {
  const byName = groupBy(uses, ({ name }) => name);
  for (const line of lines) {
    // A function with a name is called for each input; one without wraps the module.
    if (line.fn && functionName(line.fn)) continue;
    const [, name = ''] = constant.exec(line.text) ?? [];
    for (const { at, fn } of byName.get(name) ?? []) if (fn !== line.fn?.id()) line.steps.push({ at, uses: true });
  }
}

/** The lines of a file on which some code ran. Without `ranges`, all its lines of code. */
export function codeLinesOf(file: string, source: SourceText, ranges?: readonly ExecutedRange[]): CodeLine[] {
  const rules = languageOf('locate', file)?.code;
  const root = rules && parseSource(file, source.text);
  if (!root) return plainLinesOf(file, source);
  const touched = (node: SyntaxNode) => {
    if (!ranges) return true;
    const { start, end } = spanOf(node);
    return (ranges[countUpTo(ranges, end - 1, (range) => range.start) - 1]?.end ?? 0) > start;
  };
  // Defining a function runs its first lines, which matter only once it is called.
  const isOnlyDefined = (node: SyntaxNode) => isFunction(node) && !touched(node.field('body') ?? node);
  const lines = new Map<number, CodeLine>();
  const uses: Use[] = [];
  const openings = new Set<number | null>();
  const functions: { fn: SyntaxNode; end: number }[] = [];
  for (const node of walk(root, (inner) => touched(inner) && rules.isCode(inner) && !isOnlyDefined(inner))) {
    const { start, end, line } = spanOf(node);
    while ((functions.at(-1)?.end ?? Infinity) <= start) functions.pop();
    if (isFunction(node)) {
      functions.push({ fn: node, end });
      openings.add(openingLine(node));
    }
    const [test, arm] = decisionOf(node, rules) ?? [];
    const isToken = (node.isNamed() && node.isNamedLeaf()) || rules.keywords.includes(String(node.kind()));
    if ((!isToken && !arm) || (ranges && hitsAt(ranges, start) === 0)) continue;
    const fn = functions.at(-1)?.fn ?? null;
    const found = lines.get(line) ?? { file, line, text: source.line(line), fn, node, steps: [] };
    found.steps.push(test && arm ? { at: spanOf(test).start, skipping: spanOf(arm).start } : { at: start });
    lines.set(line, found);
    if (node.kind() === 'identifier') uses.push({ name: node.text(), at: start, fn: fn?.id() });
  }
  const code = [...lines.values()].filter(({ line }) => !openings.has(line));
  followConstants(code, uses, rules);
  return code;
}

function plainLinesOf(file: string, source: SourceText): CodeLine[] {
  return Array.from({ length: source.lineCount }, (_, index) => ({ line: index + 1, text: source.line(index + 1) }))
    .filter(({ text }) => /\w/.test(text) && !/^\s*(?:\/\/|\/?\*|# |import |package |use )/.test(text))
    .map((line) => ({ ...line, file, fn: null, node: null, steps: [] }));
}
