import type { Dialect, FoundPoint, Grammar, Point } from '@/runner/ecosystems/kit/reproduce/compiled/dialect';
import { isString } from '@/runner/ecosystems/kit/reproduce/compiled/source';
import { argumentsOf, calleeOf, isKind, nodesOf, partsOf, type SyntaxNode } from '@/runner/syntax';
import { HARNESS_LINES, panicIn } from './notation';

export const grammar: Grammar = { path: 'example.go', around: ['func _() {', '}'], indent: '\t' };

export const PRINT = /^(?:(?:fmt|log)\.Print(?:f|ln)?|print(?:ln)?|t\.Logf?)$/;
const NO_RESULT = /^(?:(?:t|assert|require|log|os|time|wg)\.\w+|panic|close|delete|fmt\.Fprint\w*)$/;
export const isErrorName = (name: string) => /^e$|^err|Err(?:or)?\d*$/.test(name);

export const quote = (text: string) =>
  text.includes('"') && /^[^`\p{Cc}]*$/u.test(text) ? `\`${text}\`` : JSON.stringify(text);

/** With nothing around it, the parser takes `a.B(c)` for a conversion. */
export function callOf(node: SyntaxNode | undefined): { callee: string; values: SyntaxNode[] } | null {
  if (node?.kind() === 'call_expression') return { callee: calleeOf(node), values: argumentsOf(node) };
  const [type, ...values] = node?.kind() === 'type_conversion_expression' ? partsOf(node) : [];
  return type ? { callee: type.text(), values } : null;
}

const textsOf = (nodes: SyntaxNode[]) => nodes.map((node) => node.text()).join(', ');

function formattedPoint(format: SyntaxNode, values: SyntaxNode[]): FoundPoint {
  const template = format.text().replace(/(?:\\n)+"$/, '"');
  const [, label, verb] = (values.length === 1 && /^"(?:\\n)*([^%\\]*)(%[-+#.\d]*[a-zA-Z])"$/.exec(template)) || [];
  const code = textsOf(values);
  if (!verb) {
    const text = `fmt.Sprintf(${template}, ${code})`;
    return { kind: 'print', code: text, formatted: { text, quotes: false } };
  }
  if (/^%[vdt]$/.test(verb) || isErrorName(code)) return { kind: 'print', code, label };
  const formatted = { text: `fmt.Sprintf("${verb}", ${code})`, quotes: /^%(?:q|#v)$/.test(verb) };
  return { kind: 'print', code, label, formatted };
}

function printPoint(callee: string, values: SyntaxNode[]): FoundPoint | null {
  const [first, ...rest] = values;
  if (!first || values.every(isString) || /^"\s*(?:expected|want)(?![^]*%[^]*%)/i.test(first.text())) return null;
  if (callee.endsWith('f') && isString(first)) return formattedPoint(first, rest);
  const label = isString(first) ? first.text().slice(1, -1).replaceAll('\\n', '') : undefined;
  return { kind: 'print', code: textsOf(label === undefined ? values : rest), label };
}

function bindingPoint(targets: SyntaxNode[], value: SyntaxNode | null): FoundPoint | null {
  const calls = value ? nodesOf(value, 'call_expression', 'type_conversion_expression') : [];
  if (!value || calls.length === 0 || isKind(partsOf(value)[0], 'func_literal')) return null;
  const names = targets.filter((node) => node.kind() === 'identifier').map((node) => node.text());
  const error = names.slice(-1).find(isErrorName);
  const name = names.find((one) => one !== '_');
  return name ? { kind: 'binding', code: value.text(), name, error } : null;
}

function pointOf(statement: SyntaxNode): FoundPoint | null {
  if (isKind(statement, 'short_var_declaration', 'assignment_statement'))
    return bindingPoint(partsOf(statement.field('left')), statement.field('right'));
  const [only] = partsOf(statement);
  if (only?.kind() === 'var_spec') return bindingPoint(only.fieldChildren('name'), only.field('value'));
  if (statement.kind() !== 'expression_statement' || !only || /^(?:<-|func\b)/.test(only.text())) return null;
  const call = callOf(only);
  if (call && PRINT.test(call.callee)) return printPoint(call.callee, call.values);
  const isHelper = /^\w+\(t,/.test(only.text());
  return isHelper || (call && NO_RESULT.test(call.callee)) ? null : { kind: 'expression', code: only.text() };
}

/** The code that gives a point's value as text. */
export function textOf({ name, code, formatted }: Point, form: string): string {
  const value = name ?? code;
  if (formatted) return formatted.text;
  if (form === 'string') return value;
  if (form === 'bytes') return `string(${value})`;
  return /^many|^list/.test(form) ? `strings.TrimSuffix(fmt.Sprintln(${value}), "\\n")` : `fmt.Sprint(${value})`;
}

/** A statement that sets `err` to the error which a point returns, and that name. Null if it returns none. */
function errorOf({ error, code, name }: Point, form: string | null): [string, string] | null {
  if (error) return ['', error];
  const count = form === 'error' ? 1 : Number(/^many(\d+)/.exec(form ?? '')?.[1]);
  if (!count || name) return null;
  const variable = /(?:^|, )(\w+)$/.exec(code)?.[1];
  return variable ? ['', variable] : [`${'_, '.repeat(count - 1)}err := ${code}; `, 'err'];
}

/** `test` is the name of the `*testing.T`, which an example may have given to something else. */
export const dialectWith = (test: string): Dialect => ({
  ...grammar,
  pointOf,
  assertion: /\b(?:t|tt|test)\.(?:Error|Fatal|Fail)|\b(?:assert|require|qt)\.[A-Z]|(?<!\.)\b\w+ \( t ,/,
  quote,
  nothing: ['<nil>', '[]', 'map[]'],
  wrappers: [['', ' <nil>']],
  formOf: ({ formatted, name }) => (formatted ? (formatted.quotes ? 'debug' : 'text') : name ? 'other' : 'many'),
  noValue: /used as value/,
  begin: (index) => `probeBegin(${index})`,
  see(index, { name, error, code, formatted, kind }, hasValue) {
    if (!hasValue) return `${name ? '' : code}\nprobeWrite("none", ${index}, "none", "")`;
    if (formatted) return `probeWrite("value", ${index}, "${formatted.quotes ? 'debug' : 'text'}", ${formatted.text})`;
    if (error && error !== name) return `probeResult(${index}, ${name}, ${error})`;
    return `probeSee(${index}, ${kind === 'print'})(${name ?? code})`;
  },
  discard({ name, code, kind, statement }, { form }) {
    if (name) return statement;
    const isCall = /^(?!(?:len|cap|string|u?int\d*|float\d+)\()[\w.]+\([^]*\)$/.test(code) && !/\) [=!<>]/.test(code);
    if (isCall && (kind === 'expression' || form !== 'list') && !code.startsWith('fmt.')) return code;
    return kind === 'print' ? statement : `_ = ${code}`;
  },
  raise(point, { form }, ends) {
    const [start, name] = errorOf(point, form) ?? [];
    const ending = { test: `${test}.Fatal(${name})`, program: `panic(${name})`, stretch: `return ${name}` }[ends];
    return name ? `if ${start}${name} != nil {\n${ending}\n}` : null;
  },
  returnsErrors: true,
  say: (line) => `fmt.Println(${quote(line)})`,
  frame: /\.go:\d+ \+0x/,
  endingOf(output, file) {
    const message = panicIn(output);
    if (message?.startsWith('test timed out')) return 'hang';
    if (message !== null) {
      const trace =
        output
          .slice(output.indexOf(message))
          .split(/^panic\(.*\n.*\n/m)
          .at(-1) ?? '';
      const place = [...trace.matchAll(/^\t(\S+\.go):/gm)].find(
        ([, path]) => !/\/src\/runtime\//.test(path ?? ''),
      )?.[1];
      const isHere = place?.endsWith(file) ?? false;
      return {
        name: 'panic',
        message,
        deliberate: isHere,
        own: isHere && message.startsWith('runtime error'),
        crashedIn: isHere ? undefined : message === 'stack overflow' ? '' : place?.replace(/.*\//, ''),
      };
    }
    if (/^--- PASS/m.test(output)) return null;
    const complaint = /^\s+\S+_test\.go:\d+: ([^]*?)(?=^\s*--- FAIL)/m.exec(output)?.[1]?.trim();
    if (/^--- FAIL/m.test(output)) return { name: 'AssertionError', message: complaint ?? '', own: true };
    return { name: 'Error', message: 'the process ended early', own: true };
  },
  harnessLines: HARNESS_LINES,
  compileError: (output) => /^\S+\.go:\d+:\d+: (.*)/m.exec(output)?.[1] ?? null,
});
