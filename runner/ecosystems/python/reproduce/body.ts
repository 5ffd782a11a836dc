/** Writes the example with its checks in it: the same code serves the script and the regression test. */
import type { Assertion, Expectation, Plan } from '@/runner/ecosystems/kit/reproduce/capability';
import { applyOutermost, layOut, withoutLayout } from '@/runner/ecosystems/kit/reproduce/source-text';
import { throwingStretch } from '@/runner/ecosystems/kit/reproduce/throwing-stretch';
import { partsOf, spanOf } from '@/runner/syntax';
import { insertAt, replace, type Splice } from '@/runner/syntax/edit';
import { expectingError } from './normalise';
import { importsOf, type Program, type PythonPoint } from './program';

/** JSON's escapes are Python's too. */
export const quote = (text: string) =>
  /['"]/.test(text) ? JSON.stringify(text) : `'${JSON.stringify(text).slice(1, -1)}'`;

/** A script keeps its imports and prints in place; a test has the first at its top and none of the second. */
export type OutputStyle = 'script' | 'pytest' | 'unittest';

function comparison(
  actual: string,
  point: PythonPoint,
  expectation: Exclude<Expectation, { kind: 'throws' }>,
): [string, '==' | 'is' | 'in' | 'not in', string] {
  if (expectation.kind === 'contains') return [quote(expectation.text), expectation.wanted ? 'in' : 'not in', actual];
  if (expectation.kind === 'equals') {
    const { view, literal } = expectation;
    if (/^(?:True|False|None)$/.test(literal)) return [actual, 'is', literal];
    if (/^-?(?:inf|nan)$/.test(literal)) return [`str(${actual})`, '==', quote(literal)];
    if (view === 'json') return [`json.loads(json.dumps(${actual}))`, '==', literal];
    return view === 'typed' ? [`repr(${actual})`, '==', `repr(${literal})`] : [actual, '==', literal];
  }
  const { view, text } = expectation;
  if (view === 'number')
    return [actual, 'in', `(${/^-?\d/.test(text) ? text : `float(${quote(text)})`}, ${quote(text)})`];
  if (view === 'shown')
    return [
      `re.sub(r"[\\s'\\"]", '', ${point.kind === 'print' || expectation.ofString ? 'str' : 'repr'}(${actual}))`,
      '==',
      quote(withoutLayout(text)),
    ];
  if (expectation.skipsBlankLines)
    return [`re.sub(r'\\s*\\n', '\\n', str(${actual})).rstrip()`, '==', quote(text.replace(/\n+/g, '\n'))];
  if (view === 'lines') return [`re.sub(r'(?m)[ \\t\\r]+$', '', str(${actual})).rstrip()`, '==', quote(text)];
  return [view === 'string' ? actual : `str(${actual})${view === 'trimmed' ? '.rstrip()' : ''}`, '==', quote(text)];
}

function raising(
  { code, indent }: Pick<PythonPoint, 'code' | 'indent'>,
  { name, message, unlike }: Extract<Expectation, { kind: 'throws' }>,
): string {
  const conditions = [
    name && `${quote(name)} in [kind.__name__ for kind in type(error).__mro__]`,
    message && `${quote(message)} in str(error)`,
    unlike && `${quote(unlike)} not in str(error)`,
  ].filter(Boolean);
  // On a commit that lacks the function, calling it raises too.
  const handler = [
    "if isinstance(error, ImportError) or 'has no attribute' in str(error):",
    '    raise',
    ...conditions.map((condition) => `assert ${condition}, error`),
  ];
  // The code goes in last, so that the inside of its multi-line strings is not indented.
  return expectingError('...', 'Exception as error', indent)
    .replace(/ {4}pass(?=\n *else:)/, () => handler.map((line) => `    ${line}`).join(`\n${indent}`))
    .replace('...', () => layOut('example.py', code, `${indent}    `).trimStart());
}

const UNITTEST = { '==': 'assertEqual', is: 'assertIs', in: 'assertIn', 'not in': 'assertNotIn' };

const partOf = (name: string, access: string) => (access === '.__len__()' ? `len(${name})` : name + access);

function checkAt(point: PythonPoint, { expectation, parts }: Assertion, style: OutputStyle): Splice {
  if (expectation.kind === 'throws') return { ...point, text: raising(point, expectation) };
  const name = point.name ?? (/^\w+$/.test(point.code) ? point.code : null);
  const compared = (parts ?? ['']).map((access) => partOf(name ?? 'actual', access)).join(', ');
  const [left, operator, right] = comparison(parts?.[1] ? `[${compared}]` : compared, point, expectation);
  const wanted = !operator.endsWith('in') && /^[^"\\{}\n]{1,40}$/.test(right) ? `expected ${right}, ` : '';
  const complaint = `f"${wanted}got {${name ?? 'actual'}!r}"`;
  const assertion =
    style === 'unittest'
      ? `self.${UNITTEST[operator]}(${left}, ${right})`
      : `assert ${left} ${operator} ${right}${style === 'script' ? `, ${complaint}` : ''}`;
  if (point.name) return insertAt(point.end, `\n${assertion}`);
  const value = point.code.includes('\n') && point.kind === 'print' ? `(${point.code})` : point.code;
  return { ...point, text: name ? assertion : `actual = ${value}\n${point.indent}${assertion}` };
}

export function bodyOf({ source, root, points }: Program, plan: Plan, style: OutputStyle, indent: string): string {
  const stretch = throwingStretch(plan, points);
  const edits = points.flatMap((point, index): Splice[] => {
    const check = stretch ? undefined : plan.checks.find((one) => one.point === index);
    if (check) return [checkAt(point, check, style)];
    if (point.name || !point.top) return [];
    if (plan.tolerated.includes(index))
      return [{ ...point, text: `with contextlib.suppress(Exception):\n    ${point.code}` }];
    return point.kind === 'print' && style === 'script'
      ? []
      : [{ ...point, text: point.code.includes('(') || index === stretch?.point ? point.code : '' }];
  });
  const last = plan.last === null ? undefined : points[plan.last];
  const end = last?.top && plan.checks.every(({ point }) => points[point]?.top) ? last.end : Infinity;
  const dropped = [
    ...partsOf(root).filter((node) => spanOf(node).start >= end),
    ...(style === 'script' ? [] : importsOf(root)),
  ];
  const kept = edits.filter((edit) => edit.end <= end);
  const cuts = dropped.map((node) => replace(node, ''));
  const edited = applyOutermost(source, [...kept, ...cuts, ...(stretch ? [stretch.mark] : [])]);
  const [before, code = ''] = stretch?.split(edited) ?? [edited];
  const body = stretch ? before + raising({ code, indent: '' }, stretch.expectation) : before;
  return layOut('example.py', body, indent).replace(/^\n+/, '');
}

/** The imports that the checks need. */
export const modulesUsed = (body: string) =>
  ['contextlib', 'json', 're'].filter((name) =>
    new RegExp(`(?<![\\w.])${name}\\.(?:suppress|loads|sub)\\(`).test(body),
  );
