import type {
  Dialect,
  FoundPoint,
  Grammar,
  Point,
  Program,
  TextCheck,
} from '@/runner/ecosystems/kit/reproduce/compiled/dialect';
import { DID_NOT_END } from '@/runner/ecosystems/kit/reproduce/compiled/script';
import { isKind, nodesOf, parseByExtension, partsOf, spanOf, type SyntaxNode } from '@/runner/syntax';
import { panicIn } from './notation';

export const grammar: Grammar = { path: 'example.rs', around: ['fn f() {', '}'], indent: '    ' };

const ESCAPES: Record<string, string> = {
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '\0': '\\0',
  '"': '\\"',
  '\\': '\\\\',
};
export const quote = (text: string) =>
  `"${text.replace(/["\\\p{Cc}]/gu, (char) => ESCAPES[char] ?? `\\u{${char.charCodeAt(0).toString(16)}}`)}"`;

export const macroName = (node: SyntaxNode) => node.field('macro')?.text().replace(/^.*::/, '') ?? '';

/** A macro's arguments are only tokens to the parser. */
export function macroArguments(node: SyntaxNode): string[] {
  const tree = partsOf(node).at(-1);
  if (!tree) return [];
  const { start } = spanOf(tree);
  const commas = tree.children().filter((token) => token.text() === ',');
  const cuts = [0, ...commas.map((comma) => spanOf(comma).start - start), tree.text().length - 1];
  const pieces = cuts.slice(1).map((cut, at) =>
    tree
      .text()
      .slice((cuts[at] ?? 0) + 1, cut)
      .trim(),
  );
  // A comma in `::<A, B>` parts no arguments.
  const isOpen = (text = '') =>
    text.includes('::<') && text.split('<').length > text.replace(/[-=]>/g, '').split('>').length;
  return pieces
    .filter(Boolean)
    .reduce<string[]>(
      (all, piece) => (isOpen(all.at(-1)) ? [...all.slice(0, -1), `${all.at(-1)}, ${piece}`] : [...all, piece]),
      [],
    );
}

function printPoint([template = '', ...values]: string[]): FoundPoint | null {
  if (!/\{(?!\{)/.test(template) || /^"\s*expected[^{]*\{[^{]*$/i.test(template)) return null;
  const [, label, inline, spec = ''] = /^"(?:\\n)*([^{\\]*)\{(\w*)(:[^{}$*]*)?\}(?:\\n)*"$/.exec(template) ?? [];
  const code = values.length === 0 ? inline : values.length === 1 && !inline ? values[0] : undefined;
  if (label === undefined || !code) {
    const text = `format!(${[template, ...values].join(', ')})`;
    return { kind: 'print', code: text, formatted: { text, quotes: false } };
  }
  return {
    kind: 'print',
    code,
    label,
    formatted: { text: `format!("{${spec}}", ${code})`, quotes: spec.includes('?') },
  };
}

function pointOf(statement: SyntaxNode): FoundPoint | null {
  if (statement.kind() === 'let_declaration') {
    const [pattern, value] = [statement.field('pattern'), statement.field('value')];
    const calls =
      value && !isKind(value, 'closure_expression') && nodesOf(value, 'call_expression', 'macro_invocation').length > 0;
    return calls && pattern?.kind() === 'identifier'
      ? { kind: 'binding', code: value.text(), name: pattern.text() }
      : null;
  }
  const [only] = statement.kind() === 'expression_statement' ? partsOf(statement) : [statement];
  if (only?.kind() === 'macro_invocation') {
    const [name, values] = [macroName(only), macroArguments(only)];
    if (/^e?print(?:ln)?$/.test(name)) return printPoint(values);
    const [code = ''] = values;
    if (name === 'dbg')
      return values.length === 1
        ? { kind: 'print', code, formatted: { text: `format!("{:?}", ${code})`, quotes: true } }
        : null;
    if (/assert|panic|unreachable|todo|write/.test(name)) return null;
  }
  const kinds = [
    'macro_invocation',
    'call_expression',
    'field_expression',
    'identifier',
    'binary_expression',
    'index_expression',
    'await_expression',
  ];
  return only && only !== statement && isKind(only, ...kinds) ? { kind: 'expression', code: only.text() } : null;
}

/** The lines on which a panic is the example's own check, and not its way to give up on an error. */
export function linesOfChecks(source: string): number[] {
  const root = parseByExtension(grammar.path, source);
  const isCheck = (node: SyntaxNode) =>
    /assert/.test(macroName(node)) ||
    (/^(?:panic|unreachable)$/.test(macroName(node)) && !/\be(?:rr(?:or)?)?\b[,:})]/.test(node.text()));
  return (root ? nodesOf(root, 'macro_invocation') : []).filter(isCheck).map((node) => spanOf(node).line);
}

function viewOf(text: string, view: TextCheck['view']): string {
  if (view === 'shown') return `${text}.replace(|c: char| c.is_whitespace() || "'\\",".contains(c), "")`;
  if (view === 'lines') return `${text}.trim_end().lines().map(str::trim_end).collect::<Vec<_>>().join("\\n")`;
  return view === 'trimmed' ? `${text}.trim_end().to_owned()` : text;
}

export const checks: Pick<Program, 'check' | 'expectError'> = {
  check({ formatted, name, code }: Point, form, { view, texts }) {
    const actual = viewOf(formatted?.text ?? `format!("{${form === 'text' ? '' : ':?'}}", ${name ?? code})`, view);
    const wanted = texts.map(quote).join(', ');
    const isPart = view === 'contains' || view === 'lacks';
    if (!isPart && texts.length === 1) return `assert_eq!(${actual}, ${wanted});`;
    const holds = isPart
      ? `${view === 'lacks' ? '!' : ''}actual.contains(${wanted})`
      : `[${wanted}].contains(&actual.as_str())`;
    return `let actual = ${actual};\nassert!(${holds}, "got {}", actual);`;
  },
  expectError(statements, { message, unlike }) {
    const said =
      'let message = failure.err().and_then(|error| error.downcast_ref::<String>().cloned().or(error.downcast_ref::<&str>().map(|text| text.to_string()))).unwrap_or_default();';
    return [
      `let failure = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {\n${statements}\n}));`,
      'assert!(failure.is_err(), "expected an error");',
      (message || unlike) && said,
      message && `assert!(message.contains(${quote(message)}), "got {}", message);`,
      unlike && `assert!(!message.contains(${quote(unlike)}), "got {}", message);`,
    ]
      .filter(Boolean)
      .join('\n');
  },
};

const OWN_MISTAKE = /^(?:index out of bounds|attempt to |byte index|range (?:start|end))/;

export const dialect: Dialect = {
  ...grammar,
  pointOf,
  assertion: /assert\w* !|\b(?:panic|unreachable) ! \( "" \)/,
  quote,
  nothing: ['None'],
  wrappers: [
    ['Ok(', ')'],
    ['Some(', ')'],
  ],
  formOf: ({ formatted }) => (formatted && !formatted.quotes ? 'text' : 'debug'),
  noValue: /doesn't implement|type annotations needed|trait bounds were not satisfied/,
  begin: (index) => `probe::begin(${index});`,
  see(index, { name, code, formatted }, hasValue) {
    if (formatted?.quotes) return `probe::debug(${index}, &${formatted.text});`;
    if (formatted) return `probe::write("value", ${index}, "text", &${formatted.text});`;
    if (hasValue) return `(&&&probe::Seen(&(${name ?? code}))).see(${index});`;
    return `${name ? '' : `${code};`}\nprobe::write("none", ${index}, "none", "");`;
  },
  discard({ code, kind }, { failure, form }) {
    if (kind === 'expression' && failure !== 'crashed' && (form === 'none' || /\.unwrap\(\)$/.test(code)))
      return `${code};`;
    return `let _ = ${failure === 'crashed' ? code.replace(/\s*\.(?:unwrap\(\)|expect\("[^"]*"\))$/, '') : code};`;
  },
  raise({ name, code }, { shown, failure }) {
    if (failure !== 'returned' && !/^(?:Ok|Some)\(/.test(shown ?? '')) return null;
    return `${name ?? code.replace(/^&/, '')}.as_ref().unwrap();`;
  },
  returnsErrors: true,
  say: (line) => `println!(${quote(line)});`,
  frame: /panicked at .{0,2000}\.rs:\d/,
  endingOf(output, file, source) {
    if (output.includes(DID_NOT_END)) return 'hang';
    if (/^test result: ok\. 1 passed/m.test(output)) return null;
    if (output.includes('test did not panic'))
      return { name: 'AssertionError', message: 'it did not panic', own: true };
    const panic = panicIn(output);
    if (!panic)
      return {
        name: 'Error',
        message: /^memory allocation of/m.exec(output)?.[0] ?? 'the process ended early',
        own: true,
      };
    const { message, line } = panic;
    const isHere = panic.file.endsWith(file);
    if (isHere && linesOfChecks(source).includes(line)) return { name: 'AssertionError', message, own: true };
    return {
      name: 'panic',
      message,
      deliberate: isHere,
      own: isHere && OWN_MISTAKE.test(message),
      crashedIn: isHere ? undefined : panic.file.replace(/^\/rustc\/.*|.*\//, ''),
    };
  },
  harnessLines:
    /^running 1 test\n|^test regression_\w+ (?:- should panic )?\.\.\. |^note: run with `RUST_BACKTRACE.*\n|(?:ok|FAILED)\n\n(?:failures:|test result: )[^]*/gm,
  compileError: (output) => /^error(?:\[\w+\])?: (.*)/m.exec(output)?.[1] ?? null,
};
