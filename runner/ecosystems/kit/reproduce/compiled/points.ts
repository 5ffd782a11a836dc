import { isKind, nodesOf, partsOf, spanOf, type SyntaxNode } from '@/runner/syntax';
import { annotate } from '../comments';
import { commentsOf } from '../source-text';
import type { Dialect, Point, Program } from './dialect';
import { namesIn, parseBody, statementsOf, stringsOf, type Body } from './source';

/** The function that is called last, of `a.b(1).c()` or `a::b(1).unwrap()`. */
const producerOf = (code: string) =>
  [...code.replace(/"(?:[^"\\]|\\.)*"/g, '').matchAll(/(\w+)!?\(/g)]
    .map(([, name = '']) => name)
    .findLast((name) => !/^(?:unwrap|expect)$/.test(name)) ?? '';

export function pointsOf(dialect: Dialect, { source, root, block }: Body): Point[] {
  const found = nodesOf(root, 'block').flatMap((holder) =>
    statementsOf(holder).flatMap((statement) => {
      const point = dialect.pointOf(statement);
      const top = holder.id() === block.id();
      if (!point || (!top && point.kind !== 'print')) return [];
      const span = spanOf(statement);
      const indent = /^[ \t]*/.exec(source.slice(source.lastIndexOf('\n', span.start) + 1))?.[0] ?? '';
      const known = { ...span, top, indent, statement: statement.text(), producer: producerOf(point.code) };
      return [{ ...known, ...point, label: point.label?.trim() ?? '', name: point.name ?? null }];
    }),
  );
  const outermost = found
    .filter((point) => !found.some((other) => other.start < point.start && other.end >= point.end))
    .sort((a, b) => a.start - b.start);
  return annotate(source, outermost, commentsOf(root));
}

/** The strings and numbers that an example gives a name, or passes first to a function. */
export function inputsOf(dialect: Dialect, { root }: Body): string[] {
  const isShown = (node: SyntaxNode) => node.ancestors().some((one) => dialect.pointOf(one)?.kind === 'print');
  const literals = [...stringsOf(root), ...nodesOf(root, 'int_literal', 'integer_literal', 'decimal_integer_literal')];
  return literals.flatMap((node) => {
    const parent = node.parent();
    const isFirst = isKind(parent, 'arguments', 'argument_list') && partsOf(parent)[0]?.id() === node.id();
    const isNamed = isKind(parent, 'variable_declarator', 'let_declaration', 'expression_list');
    return isNamed || (isFirst && !isShown(node)) ? node.text() : [];
  });
}

const BINDERS = ['short_var_declaration', 'var_spec', 'let_declaration', 'variable_declarator', 'range_clause'];

/**
 * The probe points that nothing of the project reaches, by the names that statements share; null if it reaches no
 * statement at all. A run in an empty folder cannot tell, since nothing compiles there.
 */
export function foreignPoints(dialect: Dialect, program: Program, body: Body, points: Point[]): number[] | null {
  const declared = program.declarations.map((text) => namesIn(parseBody(dialect, text).block));
  const variables = new Set(
    nodesOf(body.root, ...BINDERS).flatMap((node) => {
      const target = node.field('left') ?? node.field('pattern') ?? node.field('name');
      return target ? namesIn(target) : [];
    }),
  );
  // A method may be called with no mention of its name, so one declaration that uses the project stands for all.
  const touched = new Set(declared.flat().some(program.isProjects) ? declared.flat() : []);
  const reached = new Set<Point>();
  let [usesProject, anywhere] = [touched.size > 0, false];
  for (const statement of body.statements) {
    const names = namesIn(statement);
    if (!anywhere && !names.some((name) => touched.has(name) || program.isProjects(name))) continue;
    usesProject = true;
    for (const name of names) if (variables.has(name)) touched.add(name);
    const { start, end } = spanOf(statement);
    const own = points.filter((point) => point.start >= start && point.start < end);
    for (const point of own) reached.add(point);
    // What is called only for its effect may have changed anything: a setting, a file or the output.
    anywhere ||=
      !names.some((name) => variables.has(name)) && own.some(({ kind, note }) => kind === 'expression' && !note);
  }
  return usesProject ? points.flatMap((point, index) => (reached.has(point) ? [] : [index])) : null;
}
