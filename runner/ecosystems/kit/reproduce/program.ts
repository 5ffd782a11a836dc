/** What the languages share that read an example as a syntax tree. */
import { isKind, partsOf, type Span, type SyntaxNode } from '@/runner/syntax';
import type { Splice } from '@/runner/syntax/edit';
import type { Example, Plan, ProbePoint } from './capability';
import { foreignPoints, spansNeedingProject } from './data-flow';
import { readProbe } from './probe-records';

/** A probe point with its place in the source. */
export interface PointInSource extends ProbePoint, Span {
  /** Is a statement on the top level. */
  top: boolean;
  /** For a binding, which stays as it is, the name that it sets. */
  name: string | null;
}

export interface ParsedExample<Point extends PointInSource> extends Pick<Example, 'inputs' | 'asserts'> {
  source: string;
  root: SyntaxNode;
  points: Point[];
}

/** The half of an example that does not depend on a plan. `probeScript` runs it and records each probe point. */
export const probing = (
  { root, points, inputs, asserts }: ParsedExample<PointInSource>,
  loadsProject: (statement: SyntaxNode) => boolean,
  probeScript: (texts: string[], env: Plan['env'], leftOut: Span[]) => string,
): Omit<Example, 'render' | 'tests'> => ({
  points,
  inputs,
  asserts,
  foreign: foreignPoints(root, points, loadsProject),
  async observe(run, { texts, env, withoutProject }) {
    const leftOut = withoutProject ? spansNeedingProject(root, loadsProject) : [];
    return readProbe(await run(probeScript(texts, env, leftOut)), points.length);
  },
});

/** The edits of a probe, with some statements replaced by one that does `nothing`. */
export const leavingOut = (leftOut: Span[], nothing: string, edits: Splice[]): Splice[] => [
  ...leftOut.map(({ start, end }) => ({ start, end, text: nothing })),
  ...edits.filter(({ start, end }) => !leftOut.some((span) => start >= span.start && end <= span.end)),
];

/** The source of each literal that an example gives a name, or passes first to a function that `takesInput`. */
export const inputsAmong = (literals: SyntaxNode[], takesInput: (call: SyntaxNode) => boolean) =>
  literals.flatMap((node) => {
    const [parent, call] = node.ancestors();
    const isFirst = isKind(parent, 'arguments', 'argument_list') && partsOf(parent)[0]?.id() === node.id();
    return isKind(parent, 'variable_declarator', 'assignment') || (isFirst && call && takesInput(call))
      ? node.text()
      : [];
  });
