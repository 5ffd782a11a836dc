import type { ProbePoint } from '@/runner/ecosystems/kit/reproduce/capability';
import { annotate, shownByPrints } from '@/runner/ecosystems/kit/reproduce/comments';
import { inputsAmong, type ParsedExample, type PointInSource } from '@/runner/ecosystems/kit/reproduce/program';
import { applyOutermost, commentsOf } from '@/runner/ecosystems/kit/reproduce/source-text';
import '../syntax';
import {
  argumentsOf,
  calleeOf,
  isFunction,
  nodesOf,
  partsOf,
  spanOf,
  type Span,
  type SyntaxNode,
} from '@/runner/syntax';
import { replace } from '@/runner/syntax/edit';
import { importsOf, loadsOf, type Import } from './imports';
import { normalise } from './normalise';
import { notation } from './notation';

const PRINT = /^(?:console\.(?:log|info|debug|dir|warn|error)|process\.stdout\.write|alert|print)$/;
const ASSERTION = /^(?:await )?(?:assert\b|(?:deepS|s)trictEqual\(|deepEqual\()/;

/** A whole statement, or the call of a print inside something else. */
export interface JavaScriptPoint extends PointInSource {
  /** Lies in a callback that the example might end without. */
  inCallback: boolean;
  /** The parts of the source that make the value. */
  values: Span[];
}

export interface Program extends ParsedExample<JavaScriptPoint> {
  imports: Import[];
  /** Loads with `import` where the reporter did. */
  native: boolean;
}

type Found = Omit<JavaScriptPoint, 'note' | 'shown'>;

const isPrint = (node: SyntaxNode) => node.kind() === 'call_expression' && PRINT.test(calleeOf(node));
const printsIn = (node: SyntaxNode) => nodesOf(node, 'call_expression').filter(isPrint);

function producerOf(value: SyntaxNode | undefined, root: SyntaxNode): string {
  const declarators = value?.kind() === 'identifier' ? root.findAll({ rule: { kind: 'variable_declarator' } }) : [];
  const declared = declarators.findLast((node) => node.field('name')?.text() === value?.text());
  const made = declared?.field('value') ?? value;
  const callee = (made?.kind() === 'await_expression' ? partsOf(made)[0] : made)?.field('function');
  return callee?.text() === 'JSON.stringify' ? 'JSON.stringify' : ((callee?.field('property') ?? callee)?.text() ?? '');
}

/** Whether the last statement, which is always waited for, cannot end before this function has run. */
function isWaitedFor(fn: SyntaxNode, root: SyntaxNode): boolean {
  const last = partsOf(root).at(-1);
  const name = fn.field('name')?.text();
  if (name) return last?.text().replace(/^await |;$/g, '') === `${name}()`;
  const call = fn.parent()?.parent();
  const isRun = /^\(async|\.then$/.test(call?.field('function')?.text() ?? '');
  const statement = call?.ancestors().find((node) => /statement|declaration/.test(String(node.kind())));
  return isRun && last?.kind() === 'expression_statement' && statement?.id() === last.id();
}

function found(kind: ProbePoint['kind'], node: SyntaxNode, values: SyntaxNode[], root: SyntaxNode): Found {
  const texts = values.map((value) => value.text());
  return {
    ...spanOf(node),
    kind,
    code: texts.length === 1 ? texts.join('') : `util.format(${texts.join(', ')})`,
    producer: values.length === 1 ? producerOf(values[0], root) : 'format',
    label: '',
    top: node.parent()?.kind() === 'program',
    inCallback: node
      .ancestors()
      .filter(isFunction)
      .some((fn) => !isWaitedFor(fn, root)),
    name: null,
    values: values.map(spanOf),
  };
}

/** The parts of `'total: ' + total`, and of the same as a template. */
function captionedValue(node: SyntaxNode): { label: string; value: SyntaxNode } | null {
  const [first, second, ...more] = partsOf(node);
  const isTemplate = node.kind() === 'template_string' && second?.kind() === 'template_substitution';
  const isSum = first?.kind() === 'string' && node.field('operator')?.text() === '+';
  const label = (isSum ? first.text().slice(1, -1) : (first?.text() ?? '')).trim();
  const value = isTemplate ? partsOf(second)[0] : isSum ? second : undefined;
  return value && more.length === 0 && /[:=>]$/.test(label) ? { label, value } : null;
}

function printPoint(call: SyntaxNode, root: SyntaxNode): Found[] {
  const all = argumentsOf(call).slice(0, call.text().startsWith('console.dir') ? 1 : undefined);
  const words = all.slice(0, -1);
  const isLabelled = words.every((node) => node.kind() === 'string' && !node.text().includes('%'));
  // A print of fixed words, or of what the reporter expects, shows nothing of the project.
  if (all.every((node) => node.kind() === 'string') || /^['"]expected/i.test(words[0]?.text() ?? '')) return [];
  const statement = call.parent()?.kind() === 'expression_statement' ? call.parent() : null;
  const captioned = all.length === 1 && all[0] ? captionedValue(all[0]) : null;
  if (captioned) return [{ ...found('print', statement ?? call, [captioned.value], root), label: captioned.label }];
  const point = found('print', statement ?? call, isLabelled ? all.slice(-1) : all, root);
  return [{ ...point, label: isLabelled ? words.map((node) => node.text().slice(1, -1)).join(' ') : '' }];
}

function pointsIn(statement: SyntaxNode, root: SyntaxNode): Found[] {
  const prints = printsIn(statement);
  if (prints.length > 0)
    return prints.filter((call) => !call.ancestors().some(isPrint)).flatMap((call) => printPoint(call, root));
  const [first, ...others] = partsOf(statement);
  if (!first || ASSERTION.test(statement.text())) return [];
  const [target, assigned] = first.kind() === 'assignment_expression' ? partsOf(first) : [];
  if (
    target?.kind() === 'identifier' &&
    assigned &&
    /call|new|await/.test(String(assigned.kind())) &&
    !assigned.text().startsWith('require(')
  )
    return [{ ...found('binding', statement, [assigned], root), name: target.text() }];
  if (statement.kind() === 'expression_statement') {
    const isEffect =
      /assignment|^string$/.test(String(first.kind())) ||
      loadsOf(first).some(({ node }) => node.text() === first.text());
    return isEffect || /\bassert\b/.test(first.text()) ? [] : [found('expression', statement, [first], root)];
  }
  const [name, value] = [first.field('name'), first.field('value')];
  const isMade =
    value && /call|new|await|member/.test(String(value.kind())) && !/^require\([^)]*\)[\w.]*$/.test(value.text());
  if (first.kind() !== 'variable_declarator' || others.length > 0 || name?.kind() !== 'identifier' || !isMade)
    return [];
  return [{ ...found('binding', statement, [value], root), name: name.text() }];
}

export function readProgram(snippet: string): Program | null {
  const { source, root } = normalise(snippet) ?? {};
  if (!root || source === undefined) return null;
  const points = annotate(
    source,
    partsOf(root).flatMap((statement) => pointsIn(statement, root)),
    commentsOf(root),
  );
  const asserts =
    nodesOf(root, 'call_expression').some((call) => ASSERTION.test(call.text())) || /= assert\./.test(source);
  if (nodesOf(root, 'call_expression', 'new_expression').length === 0) return null;
  const literals = nodesOf(root, 'string', 'number', 'array', 'object');
  const inputs = inputsAmong(literals, (call) => !/^(?:require|import|console\.\w+)\(/.test(call.text()));
  return { source, root, points, imports: importsOf(root), inputs, asserts, native: false };
}

/** The same program with all that it prints gathered into one text, for output from loops and from several prints. */
export function gatheringOutput(program: Program): Program | null {
  const prints = printsIn(program.root);
  const inLoop = program.points.some(({ kind, top }) => kind === 'print' && !top);
  if (
    (prints.length < 2 && !inLoop) ||
    program.points.some(({ kind, code }) => kind === 'print' && notation.showsVersion.test(code))
  )
    return null;
  const edits = prints.map((call) => replace(call, `printed.push(util.format${call.field('arguments')?.text()})`));
  const source = applyOutermost(program.source, edits);
  const wait = /setTimeout|setImmediate|nextTick|\.then\(|\.on\(|\.pipe\(|async /.test(source)
    ? 'await new Promise((resolve) => setTimeout(resolve, 200));\n'
    : '';
  const gathered = readProgram(
    `const printed = [];\n${source}\n\n${wait}console.log(printed.join('\\n'));${shownByPrints(program.points, '//')}`,
  );
  return gathered && { ...gathered, points: gathered.points.slice(-1) };
}
