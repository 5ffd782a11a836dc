import type {
  Dialect,
  FoundPoint,
  Grammar,
  Point,
  Program,
  TextCheck,
} from '@/runner/ecosystems/kit/reproduce/compiled/dialect';
import { DID_NOT_END } from '@/runner/ecosystems/kit/reproduce/compiled/script';
import { isString } from '@/runner/ecosystems/kit/reproduce/compiled/source';
import { LAYOUT } from '@/runner/ecosystems/kit/reproduce/compiled/values';
import { argumentsOf, isKind, nodesOf, partsOf, type SyntaxNode } from '@/runner/syntax';

export const grammar: Grammar = { path: 'Example.java', around: ['void f() {', '}'], indent: '    ' };

export const PRINT = /^System\.(?:out|err)\.print(?:ln|f)?\(/;
export const STARTED = 'Running the example';
export const FAILED_CHECK = 'A check failed';

/** The errors that no code throws on purpose. */
export const CRASH =
  'java\\.lang\\.(NullPointer|[A-Za-z]*OutOfBounds|ClassCast|Arithmetic|NegativeArraySize|[A-Za-z]*Error)';

export const quote = (text: string) => JSON.stringify(text);

function printPoint(call: SyntaxNode): FoundPoint | null {
  const [first, ...rest] = argumentsOf(call);
  if (!first || (isString(first) && rest.length === 0) || /^"\s*expected[^"]*"[^"]*$/i.test(first.text())) return null;
  if (call.field('name')?.text() === 'printf') {
    const text = `String.format(${[first.text().replace(/(?:%n|\\n)+"$/, '"'), ...rest.map((one) => one.text())].join(', ')})`;
    return { kind: 'print', code: text, formatted: { text, quotes: false } };
  }
  const [left, right] = [first.field('left'), first.field('right')];
  if (!left || !right || !isString(left)) return { kind: 'print', code: first.text() };
  return {
    kind: 'print',
    code: right.text(),
    label: left
      .text()
      .slice(1, -1)
      .replace(/\\[nt]/g, ''),
  };
}

function pointOf(statement: SyntaxNode): FoundPoint | null {
  const binding = (name: SyntaxNode | null, value: SyntaxNode | null): FoundPoint | null => {
    const calls =
      value &&
      !isKind(value, 'lambda_expression', 'array_initializer') &&
      nodesOf(value, 'method_invocation', 'object_creation_expression').length > 0;
    return calls && name?.kind() === 'identifier' ? { kind: 'binding', code: value.text(), name: name.text() } : null;
  };
  const declarator = statement.kind() === 'local_variable_declaration' ? partsOf(statement).at(-1) : null;
  if (declarator) return binding(declarator.field('name'), declarator.field('value'));
  const [only] = statement.kind() === 'expression_statement' ? partsOf(statement) : [];
  if (only?.kind() === 'assignment_expression') return binding(only.field('left'), only.field('right'));
  if (only && PRINT.test(only.text())) return printPoint(only);
  const isIdle = /^(?:(?:[\w.]*Assert\w*\.)?(?:assert|fail)|verify|System\.|Thread\.)/.test(only?.text() ?? '');
  return only && !isIdle && !isKind(only, 'update_expression') ? { kind: 'expression', code: only.text() } : null;
}

function viewOf({ name, code, formatted }: Point, form: string, view: TextCheck['view']): string {
  const value = name ?? code;
  const asArray = `Arrays.deepToString(new Object[] {${value}}).replaceAll("^.|.$", "")`;
  // `String.valueOf` of a generic method's result would take that for a char[].
  const text = formatted?.text ?? (form === 'array' ? asArray : `Objects.toString(${value})`);
  const removed = { shown: LAYOUT, trimmed: String.raw`\s+\z`, lines: String.raw`\s+\z|(?m:[ \t\r]+$)` };
  return view in removed ? `${text}.replaceAll(${quote(removed[view as keyof typeof removed])}, "")` : text;
}

export const checks: Pick<Program, 'check' | 'expectError'> = {
  check(point, form, { view, texts }) {
    const [actual, wanted] = [viewOf(point, form, view), texts.map(quote).join(', ')];
    if (view === 'contains' || view === 'lacks')
      return `assert${view === 'lacks' ? 'False' : 'True'}(${actual}.contains(${wanted}));`;
    if (texts.length === 1) return `assertEquals(${wanted}, ${actual});`;
    return `{\nString actualText = ${actual};\nif (!Arrays.asList(${wanted}).contains(actualText)) {\nassertEquals(${quote(texts[0] ?? '')}, actualText);\n}\n}`;
  },
  expectError(statements, { name, message, unlike }) {
    const says = (text: string) => `thrown.toString().contains(${quote(text)})`;
    const isNamed = name && !/^(?:Error|Exception)$/.test(name);
    return [
      `Throwable thrown = null;\ntry {\n${statements}\n} catch (Exception | StackOverflowError error) {\nthrown = error;\n}\nassertNotNull(thrown);`,
      isNamed &&
        'List<String> types = new ArrayList<>();\nfor (Class<?> type = thrown.getClass(); type != null; type = type.getSuperclass()) {\ntypes.add(type.getSimpleName());\n}',
      isNamed &&
        `if (!types.contains(${quote(name)})) {\nfail("expected ${name.replace(/\W/g, '')}, got " + thrown);\n}`,
      message && `if (!${says(message)}) {\nfail("got " + thrown);\n}`,
      unlike && `if (${says(unlike)}) {\nfail("got " + thrown);\n}`,
    ]
      .filter(Boolean)
      .join('\n');
  },
};

export const dialect: Dialect = {
  ...grammar,
  pointOf,
  assertion: /\b(?:assert\w*|fail|verify) \(|\bassert |new AssertionError/,
  quote,
  nothing: ['null'],
  wrappers: [['Optional[', ']']],
  formOf: ({ formatted }) => (formatted ? 'text' : 'other'),
  noValue: /'void' type not allowed/,
  begin: (index) => `Probe.begin(${index});`,
  see(index, { name, code, kind, formatted }, hasValue) {
    if (formatted) return `Probe.write("value", ${index}, "text", ${formatted.text});`;
    if (hasValue) return `Probe.${kind === 'print' ? 'see' : 'peek'}(${index}, ${name ?? code});`;
    return `${name ? '' : `${code};`}\nProbe.write("none", ${index}, "none", "");`;
  },
  discard({ name, code, kind, statement }) {
    if (name) return statement;
    const isCall = /^[\w$][^]*\)$/.test(code) && !/\) (?:[=!]=|[-+*<>])|^\w+ [-+=!<>]/.test(code.split('\n')[0] ?? '');
    if (kind === 'expression' && (isCall || code.includes('\n'))) return `${code};`;
    return `Objects.toString(${code});`;
  },
  raise: () => null,
  requireValue: ({ name, code }) => `Objects.requireNonNull(${name ?? code});`,
  returnsErrors: false,
  say: (line) => `System.out.println(${quote(line)});`,
  frame: /\(\w{1,200}\.java:\d+\)/,
  endingOf(output, file) {
    if (output.includes(DID_NOT_END)) return 'hang';
    const [, name, message = '', trace = ''] =
      /^(?:Exception in thread "main" |A check failed: )(?:[\w$.]+[.$])?(\w+)(?:: ([^]*?))?((?:\n\tat .*)+|\n?(?![^]))/m.exec(
        output,
      ) ?? [];
    if (!name) return null;
    const place = trace
      .split('\n')
      .find(
        (frame) =>
          frame &&
          !/^\tat (?:java\.base\/|javax?\.|org\.(?:junit|assertj|hamcrest|testng|opentest4j)|junit\.|com\.google\.common\.truth)/.test(
            frame,
          ),
      );
    const own = place?.includes(`(${file}:`) ?? true;
    return output.includes(`${FAILED_CHECK}: `)
      ? { name: 'AssertionError', message, own }
      : {
          name,
          message,
          own,
          deliberate: trace.startsWith(`\n${place}`) && !new RegExp(CRASH).test(output),
          crashedIn: own || name === 'StackOverflowError' ? undefined : /\((\w+\.java):/.exec(place ?? '')?.[1],
        };
  },
  harnessLines: new RegExp(`^(?:${STARTED}|The example ended)$`, 'gm'),
  compileError(output) {
    const [, message, symbol] =
      /\.java:\d+: error: (.*)(?:\n.*\n.*\n +symbol: +(.*))?/.exec(output) ?? /^\[ERROR\] (.*)/m.exec(output) ?? [];
    return message ? [message, symbol].filter(Boolean).join(': ') : null;
  },
};
