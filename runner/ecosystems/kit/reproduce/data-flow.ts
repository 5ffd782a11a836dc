/** Follows the project's values through an example, by the names that its statements share. */
import { isFunction, nodesOf, partsOf, spanOf, walk, type Span, type SyntaxNode } from '@/runner/syntax';
import type { ProbePoint } from './capability';

const NAMES = ['identifier', 'shorthand_property_identifier', 'shorthand_property_identifier_pattern'];
const BINDS = /^(?:assignment|variable_declarator|for_|function_de|class_de|as_pattern$|named_expression)/;
/** Through these the project can have an effect that no name carries: files, variables, other processes and servers. */
const OUTSIDE =
  /\b(?:process|globalThis|global|fs|child_process|fetch|https?(?!:)|os|sys|open|subprocess|localhost|127\.0\.0\.1)\b|\b(?:read|exec|spawn)\w*\(/;

export const namesIn = (node: SyntaxNode | null) => (node ? nodesOf(node, ...NAMES).map((name) => name.text()) : []);

function boundBy(statement: SyntaxNode): string[] {
  if (String(statement.kind()).startsWith('import')) return namesIn(statement);
  return [...walk(statement)]
    .filter((node) => BINDS.test(String(node.kind())))
    .flatMap((node) => namesIn(node.field('left') ?? node.field('name') ?? node.field('alias')));
}

/** The name that a statement gives a new value, and the names which that is made from. */
function assignmentIn(statement: SyntaxNode): { name: string; from: string[] } | null {
  const [only, ...others] = partsOf(statement);
  if (!only || others.length > 0 || !/^(?:assignment|variable_declarator)/.test(String(only.kind()))) return null;
  const target = only.field('left') ?? only.field('name');
  const from = namesIn(only.field('right') ?? only.field('value'));
  return target?.kind() === 'identifier' ? { name: target.text(), from } : null;
}

const ONLY_IMPORTS = /^(?:import |from \S+ import (?!\*)|(?:const|let|var) [^=]+= require\([^()]*\)[\w$.]*;?$)/;

/**
 * What to leave out to run an example as far as it goes without the project: its imports of the project, and all from
 * their first use on. Left in, they would fail at once, and so hide that a result is the same without them.
 */
export function spansNeedingProject(root: SyntaxNode, loadsProject: (statement: SyntaxNode) => boolean): Span[] {
  const statements = partsOf(root);
  const imports = statements.filter((node) => loadsProject(node) && ONLY_IMPORTS.test(node.text()));
  const imported = new Set(imports.flatMap(boundBy));
  const firstUse = statements.findIndex(
    (node) => !imports.includes(node) && (loadsProject(node) || namesIn(node).some((name) => imported.has(name))),
  );
  return statements.filter((node, at) => imports.includes(node) || (firstUse >= 0 && at >= firstUse)).map(spanOf);
}

/** The probe points that nothing of the project reaches. In doubt, a probe point is not among them. */
export function foreignPoints(
  root: SyntaxNode,
  points: (ProbePoint & { start: number })[],
  loadsProject: (statement: SyntaxNode) => boolean,
): number[] {
  const statements = partsOf(root).map((node) => {
    const { start, end } = spanOf(node);
    return {
      names: namesIn(node),
      bound: boundBy(node),
      assignment: assignmentIn(node),
      loads: loadsProject(node),
      reachesOut: OUTSIDE.test(node.text()),
      runsLater: [...walk(node)].some(isFunction),
      points: points.filter((point) => point.start >= start && point.start < end),
    };
  });
  const variables = new Set(statements.flatMap(({ bound }) => bound));
  const everTouched = new Set<string>();

  const follow = () => {
    const touched = new Set<string>();
    let anywhere = false;
    return statements.flatMap((statement) => {
      const { names, assignment, loads, bound } = statement;
      const known = statement.runsLater ? everTouched : touched;
      const isTouched = loads || (assignment?.from ?? names).some((name) => known.has(name) || touched.has(name));
      if (!isTouched && !statement.reachesOut && !anywhere) {
        if (assignment) touched.delete(assignment.name);
        return statement.points;
      }
      for (const name of names.filter((one) => variables.has(one))) {
        everTouched.add(name);
        touched.add(name);
      }
      // What is loaded or called only for its effect may have changed anything, as a polyfill does.
      const isUnused = !statements.some((other) => other !== statement && other.names.some((n) => bound.includes(n)));
      const isBareCall = statement.points.some(({ kind, note, shown }) => kind === 'expression' && !note && !shown);
      anywhere ||= (loads && isUnused) || (isTouched && isBareCall);
      return [];
    });
  };
  // A function may use a name that gets its value further down, which only a second pass knows.
  follow();
  return follow().map((point) => points.indexOf(point));
}
