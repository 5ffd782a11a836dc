/** Writes the example with its checks in it: the same code serves the script and the regression test. */
import type { Assertion, Expectation, Plan } from '@/runner/ecosystems/kit/reproduce/capability';
import { applyOutermost, layOut, withoutLayout } from '@/runner/ecosystems/kit/reproduce/source-text';
import { throwingStretch } from '@/runner/ecosystems/kit/reproduce/throwing-stretch';
import { partsOf, spanOf, type Span } from '@/runner/syntax';
import { replace, type Splice } from '@/runner/syntax/edit';
import { bind, loadEdits, quote, type Loader } from './imports';
import { parse } from './normalise';
import type { Program, JavaScriptPoint } from './program';

export interface OutputStyle {
  load: Loader;
  /** Jest's and Vitest's way to assert, in place of node:assert's. */
  expect: boolean;
  /** Leaves out the imports, which a test file has at its top. */
  hoisted: boolean;
  /** A test prints nothing. */
  quiet: boolean;
}

/** The source of a span, with its modules loaded from the checkout. */
function textOf({ source, root }: Program, { start, end }: Span, load: Loader): string {
  const inside = loadEdits(root, load).filter((edit) => edit.start >= start && edit.end <= end);
  return applyOutermost(
    source.slice(start, end),
    inside.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start })),
  );
}

export function valueOf(program: Program, point: JavaScriptPoint, load: Loader): string {
  const values = point.values.map((span) => textOf(program, span, load));
  return point.name ?? (values.length === 1 ? values.join('') : `util.format(${values.join(', ')})`);
}

/** Puts code in place of a probe point or, since a binding must stay, after it. */
export function atPoint(program: Program, point: JavaScriptPoint, code: string): Splice {
  const { start, end } = point;
  const isStatement = program.source[end - 1] === ';';
  return point.name ? { start: end, end, text: `\n${code};` } : { start, end, text: isStatement ? `${code};` : code };
}

/** Loads modules from the checkout, and waits for a promise that the last statement leaves running. */
export function commonEdits(program: Program, { load, hoisted }: Pick<OutputStyle, 'load' | 'hoisted'>): Splice[] {
  const last = partsOf(program.root).at(-1);
  const start = last ? spanOf(last).start : 0;
  const floats = last?.kind() === 'expression_statement' && !program.points.some((point) => point.start === start);
  const awaits = floats && !last.text().startsWith('await') && /^\(async|\.then\(/.test(last.text());
  return [
    ...program.imports.map((one) => ({ ...one, text: hoisted ? '' : bind(one, load, program.native) })),
    ...loadEdits(program.root, load),
    ...(awaits ? [{ start, end: start, text: 'await ' }] : []),
  ];
}

function comparison(
  value: string,
  expectation: Exclude<Expectation, { kind: 'throws' }>,
  expect: boolean,
): [string, string] {
  if (expectation.kind === 'contains')
    return [`String(${value}).includes(${quote(expectation.text)})`, String(expectation.wanted)];
  if (expectation.kind === 'equals') {
    const { view, literal } = expectation;
    if (view === 'json') return [`JSON.parse(JSON.stringify(${value}))`, literal];
    // A literal cannot say which prototype an object has, and a copy has none of its own.
    return [/^[[{]/.test(literal) && view === 'value' && !expect ? `structuredClone(${value})` : value, literal];
  }
  const { view, text } = expectation;
  if (view === 'shown') return [`util.format(${value}).replace(/[\\s'"]/g, '')`, quote(withoutLayout(text))];
  if (expectation.skipsBlankLines)
    return [`String(${value}).replace(/\\s*\\n/g, '\\n').trimEnd()`, quote(text.replace(/\n+/g, '\n'))];
  const isString = view === 'string' || /\.to(?:String|Fixed)\(\d*\)$|^util\.format\(/.test(value);
  const trim = view === 'lines' ? ".replace(/[ \\t\\r]+$/gm, '').trimEnd()" : view === 'trimmed' ? '.trimEnd()' : '';
  return [`${isString ? value : `String(${value})`}${trim}`, quote(text)];
}

function throwing(
  code: string,
  { name, message, unlike, orNothing }: Extract<Expectation, { kind: 'throws' }>,
): string {
  const value = orNothing ? `(${code}) ?? assert.fail('refused')` : code;
  const call = value.includes('await ') ? `await assert.rejects(async () => ${value}` : `assert.throws(() => ${value}`;
  const conditions = [
    name && `[error.name, error.constructor.name].includes(${quote(name)})`,
    message && `error.message.includes(${quote(message)})`,
    unlike && `!error.message.includes(${quote(unlike)})`,
  ];
  // On a commit that lacks the function, calling it throws too.
  const missing = 'if (/is not a (function|constructor)/.test(error.message)) throw error;';
  return `${call}, (error) => {\n  ${missing}\n  return ${conditions.filter(Boolean).join(' && ') || 'true'};\n})`;
}

/** The parts of a value, which is worked out only once. */
function narrowed(value: string, parts: string[]): string {
  const list = (name: string) => `[${parts.map((access) => name + access).join(', ')}]`;
  const kind = String(partsOf(partsOf(parse(value))[0])[0]?.kind());
  if (parts.length > 1) return kind === 'identifier' ? list(value) : `((result) => ${list('result')})(${value})`;
  return `${/^(?:identifier|(?:call|member)_expression)$/.test(kind) ? value : `(${value})`}${parts.join('')}`;
}

function checkOf(value: string, { expectation, parts }: Assertion, expect: boolean): string {
  if (expectation.kind === 'throws') return throwing(value, expectation);
  const [actual, expected] = comparison(parts ? narrowed(value, parts) : value, expectation, expect);
  return expect ? `expect(${actual}).toEqual(${expected})` : `assert.deepStrictEqual(${actual}, ${expected})`;
}

export function bodyOf(program: Program, plan: Plan, style: OutputStyle, indent: string): string {
  const { points, root, source } = program;
  const awaited = plan.checks.findLast(({ point }) => points[point]?.inCallback)?.point;
  const stretch = awaited === undefined ? throwingStretch(plan, points) : null;
  const edits = points.flatMap((point, index): Splice[] => {
    const plain = valueOf(program, point, style.load);
    const value = plan.promised.includes(index) ? `await ${plain}` : plain;
    const assertion = stretch ? undefined : plan.checks.find((one) => one.point === index);
    const check = assertion && checkOf(value, assertion, style.expect);
    if (check && assertion.expectation.kind === 'throws' && point.name) {
      const unbound = { ...point, name: null };
      return [atPoint(program, unbound, checkOf(valueOf(program, unbound, style.load), assertion, style.expect))];
    }
    // Whoever calls a callback may swallow what it throws, so the failure leaves it as a promise.
    if (check) return [atPoint(program, point, index === awaited ? `checked((async () => ${check})())` : check)];
    if (point.name || !point.top) return [];
    if (plan.tolerated.includes(index)) return [{ ...point, text: `try {\n  ${value};\n} catch {}` }];
    if (point.kind === 'print' && !style.quiet) return [];
    return [
      value.includes('(') || index === stretch?.point
        ? atPoint(program, point, /^[{(]/.test(value) ? `void (${value})` : value)
        : { ...point, text: '' },
    ];
  });
  const last = plan.last === null ? undefined : points[plan.last];
  const cuttable = last?.top && awaited === undefined;
  const after = partsOf(root).filter(
    (node) => cuttable && spanOf(node).start >= last.end && node.kind() !== 'function_declaration',
  );
  const cuts = after.map((node) => replace(node, ''));
  const kept = [...edits, ...commonEdits(program, style)].filter(({ end }) => !cuttable || end <= last.end);
  const edited = applyOutermost(source, [...cuts, ...kept, ...(stretch ? [stretch.mark] : [])]);
  const [before, inside = ''] = stretch?.split(edited) ?? [edited];
  const lines = [
    stretch ? before + throwing(`{\n${layOut('example.js', inside, '  ')}\n}`, stretch.expectation) : before,
  ];
  if (awaited !== undefined) {
    lines.unshift('let checked;', 'const finished = new Promise((resolve) => (checked = resolve));');
    lines.push('await finished;');
  } else if (plan.lateMs !== null)
    lines.push(`await new Promise((resolve) => setTimeout(resolve, ${100 * Math.ceil(plan.lateMs / 50 + 2)}));`);
  return layOut('example.js', lines.join('\n'), indent);
}
