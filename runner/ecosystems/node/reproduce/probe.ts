/** The script that runs an example once and writes down what it sees at each probe point. */
import { readFileSync } from 'node:fs';
import { RECORD_MARK } from '@/runner/ecosystems/kit/reproduce/probe-records';
import { leavingOut } from '@/runner/ecosystems/kit/reproduce/program';
import { applyOutermost } from '@/runner/ecosystems/kit/reproduce/source-text';
import { partsOf, walk, type Span } from '@/runner/syntax';
import { atPoint, commonEdits, valueOf } from './body';
import { loaderFor } from './imports';
import { parse } from './normalise';
import type { Program, JavaScriptPoint } from './program';
import type { Project } from './project';
import { deliberateCheck, nodeScript } from './script';

/** Defines `__probe`, and the two modules that the example's own assertions and prints are rewritten to use. */
const runtime = () => `const assert = require('node:assert');
const util = require('node:util');
const __probe = ((module) => {
${readFileSync(new URL('./probe-runtime.cjs', import.meta.url), 'utf8')}
${deliberateCheck()}
return module.exports(${JSON.stringify(RECORD_MARK)}, isDeliberate);
})({});
`;

const DATA =
  /^(?:string|string_fragment|escape_sequence|template_string|number|true|false|null|undefined|array|object|pair|property_identifier|regex\w*|comment|arguments)$/;

/** Whether a text is a value written out, and so safe to evaluate. `2024-05` is arithmetic, and is not. */
function isLiteral(text: string): boolean {
  const [statement, ...others] = partsOf(parse(`(${text}\n)`));
  const [value] = partsOf(partsOf(statement)[0]);
  if (!value || others.length > 0 || value.text() !== text.trim() || /^[-+]?0\d|^\//.test(text)) return false;
  return [...walk(value)].every((node) => {
    const kind = String(node.kind());
    if (kind === 'identifier')
      return /^(?:NaN|Infinity)$/.test(node.text()) || node.parent()?.kind() === 'new_expression';
    if (kind === 'new_expression')
      return /^new (?:Date\(.|Map|Set|Uint8Array)/.test(node.text()) && node.text() !== 'new Date()';
    return (
      !node.isNamed() || DATA.test(kind) || (kind === 'unary_expression' && /^[-+](?:[\d.]|Infinity)/.test(node.text()))
    );
  });
}

export function probeScript(
  project: Project,
  program: Program,
  texts: string[],
  env: Record<string, string>,
  leftOut: Span[],
): string {
  const load = loaderFor(project);
  const { points } = program;
  // Waiting for every promise would undo a race that the example sets up on purpose.
  const isAwaited = (point: JavaScriptPoint) =>
    point.kind === 'expression' &&
    (point === points.at(-1) || point.note !== '' || point.shown !== null || /^[\w$]+\(\)$/.test(point.code));
  const edits = points.map((point, index) => {
    const value = valueOf(program, point, load);
    const see = isAwaited(point) ? `await __probe.settle(${index}, (${value}))` : `__probe.see(${index}, (${value}))`;
    if (!point.top || point.name) return atPoint(program, point, see);
    return { ...point, text: `try { ${see}; } catch (error) { __probe.threw(${index}, error); }` };
  });
  const body = applyOutermost(
    program.source,
    leavingOut(leftOut, ';', [...edits, ...commonEdits(program, { load, hoisted: false })]),
  );
  const literals = texts
    .filter(isLiteral)
    .map((text) => `__probe.literal(${JSON.stringify(text)}, () => eval(${JSON.stringify(`(${text})`)}));\n`);
  return nodeScript(
    project,
    program,
    { title: 'Probe', env },
    `${runtime()}${literals.join('')}__probe.run(async () => {\n${body}\n});`,
  ).script;
}
