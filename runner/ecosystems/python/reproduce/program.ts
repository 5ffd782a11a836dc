import type { ProbePoint } from '@/runner/ecosystems/kit/reproduce/capability';
import { annotate, shownByPrints } from '@/runner/ecosystems/kit/reproduce/comments';
import { inputsAmong, type ParsedExample, type PointInSource } from '@/runner/ecosystems/kit/reproduce/program';
import { applyOutermost, commentsOf, layOut } from '@/runner/ecosystems/kit/reproduce/source-text';
import { argumentsOf, calleeOf, nodesOf, partsOf, spanOf, type SyntaxNode } from '@/runner/syntax';
import '../syntax';
import { replace } from '@/runner/syntax/edit';
import { indentOf, normalise } from './normalise';
import { notation } from './notation';

const PRINT = /^(?:print|pprint|pprint\.pprint|display|sys\.stdout\.write)$/;
const FUTURE = /^from __future__ import [\w, ]+$/gm;

export type PythonPoint = PointInSource & { indent: string };
export interface Program extends ParsedExample<PythonPoint> {
  /** Its imports from `__future__`, which must be the first lines of whatever holds it. */
  futures: string[];
  inferred?: boolean;
}

type Found = Omit<PythonPoint, 'note' | 'shown'>;

const isPrint = (node: SyntaxNode | undefined) => node?.kind() === 'call' && PRINT.test(calleeOf(node));
const isWords = (node: SyntaxNode) => node.kind() === 'string' && nodesOf(node, 'interpolation').length === 0;
const printed = (call: SyntaxNode) => argumentsOf(call).filter((node) => node.kind() !== 'keyword_argument');
const joined = (values: SyntaxNode[]) => `' '.join(map(str, [${values.map((value) => value.text()).join(', ')}]))`;

export const importsOf = (root: SyntaxNode) => partsOf(root).filter((node) => /import/.test(String(node.kind())));

function producerOf(value: SyntaxNode, root: SyntaxNode): string {
  const assignments = value.kind() === 'identifier' ? root.findAll({ rule: { kind: 'assignment' } }) : [];
  const assigned = assignments.findLast((node) => node.field('left')?.text() === value.text());
  const made = assigned?.field('right') ?? value;
  if (/^(?:f(['"])\{[^{}]*!r\}\1|(['"])%r\2 %[^]*|(['"])\{!r\}\3\.format\([^]*)$/.test(made.text())) return 'repr';
  const callee = made.field('function');
  return callee?.text() === 'json.dumps' ? 'json.dumps' : ((callee?.field('attribute') ?? callee)?.text() ?? '');
}

function pointOf(statement: SyntaxNode, root: SyntaxNode): Found[] {
  const [first] = partsOf(statement);
  const top = statement.parent()?.kind() === 'module';
  const point = (kind: ProbePoint['kind'], value: SyntaxNode, more: Partial<Found> = {}): Found[] => [
    {
      ...spanOf(statement),
      kind,
      code: value.text(),
      producer: producerOf(value, root),
      label: '',
      top,
      indent: indentOf(statement),
      name: null,
      ...more,
    },
  ];
  if (first && isPrint(first)) {
    const values = printed(first);
    const [words, last] = [values.slice(0, -1), values.at(-1)];
    if (!last || values.every(isWords) || /^f?['"]expected/i.test(values[0]?.text() ?? '')) return [];
    const caption = values.length === 1 ? /^f['"]([^{]*[:=>]) ?\{[^{}:!=]+\}['"]$/.exec(last.text())?.[1] : undefined;
    const [shown] = partsOf(nodesOf(last, 'interpolation')[0]);
    if (caption && shown) return point('print', shown, { label: caption });
    if (!words.every(isWords)) return point('print', first, { code: joined(values), producer: 'join' });
    return point('print', last, { label: words.map((node) => node.text().slice(1, -1)).join(' ') });
  }
  if (!first || !top || /^(?:string|augmented_assignment|ellipsis)$/.test(String(first.kind()))) return [];
  if (first.kind() !== 'assignment') return point('expression', statement);
  const [name, value] = [first.field('left'), first.field('right')];
  return name?.kind() === 'identifier' && value && nodesOf(value, 'call').length > 0
    ? point('binding', value, { name: name.text() })
    : [];
}

export function readProgram(snippet: string): Program | null {
  const { source, root } = normalise(snippet.replace(FUTURE, '')) ?? {};
  if (!root || source === undefined || nodesOf(root, 'call', 'import_statement', 'import_from_statement').length === 0)
    return null;
  const points = annotate(
    source,
    nodesOf(root, 'expression_statement').flatMap((statement) => pointOf(statement, root)),
    commentsOf(root),
  );
  const literals = nodesOf(root, 'string', 'integer', 'float', 'list', 'tuple', 'dictionary');
  const inputs = inputsAmong(literals, (call) => !isPrint(call));
  const asserts = nodesOf(root, 'assert_statement').length > 0 || source.includes('raise AssertionError');
  return { source, root, points, inputs, asserts, futures: [...new Set(snippet.match(FUTURE))] };
}

/** The same program with all that it prints gathered into one text, for output from loops and from several prints. */
export function gatheringOutput({ source, root, points, futures }: Program): Program | null {
  const prints = nodesOf(root, 'call').filter(isPrint);
  if (
    (prints.length < 2 && !points.some(({ top }) => !top)) ||
    points.some(({ kind, code }) => kind === 'print' && notation.showsVersion.test(code))
  )
    return null;
  const edits = prints.map((call) => replace(call, `printed.append(${joined(printed(call))})`));
  const gathered = readProgram(
    `printed = []\n${applyOutermost(source, edits)}\n\nprint('\\n'.join(printed))${shownByPrints(points, '#')}`,
  );
  return gathered && { ...gathered, futures, points: gathered.points.slice(-1) };
}

/** The same program with all that reaches the terminal as one text, for what the project itself prints. */
export function capturingOutput({ source, root, futures }: Program): Program | null {
  const imports = importsOf(root);
  const rest = layOut(
    'example.py',
    applyOutermost(
      source,
      imports.map((node) => replace(node, '')),
    ),
    '    ',
  );
  const lines = [
    'import contextlib, io',
    ...imports.map((node) => node.text()),
    'printed = io.StringIO()',
    'with contextlib.redirect_stdout(printed), contextlib.redirect_stderr(printed), contextlib.suppress(SystemExit):',
    rest,
    'print(printed.getvalue())',
  ];
  const captured = rest.trim() ? readProgram(lines.join('\n')) : null;
  return captured && { ...captured, futures, inferred: true, points: captured.points.slice(-1) };
}
