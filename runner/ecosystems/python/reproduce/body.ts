/** Writes the example with its checks in it: the same code serves the script and the regression test. */
import type { Splice } from '@/runner/syntax/edit';
import type { Assertion, Expectation, Plan } from '@/runner/ecosystems/kit/reproduce/capability';
import {
  applyOutermost,
  layOut,
  partsOf,
  replacing,
  withoutLayout,
} from '@/runner/ecosystems/kit/reproduce/source-text';
import { throwingStretch } from '@/runner/ecosystems/kit/reproduce/throwing-stretch';
import { spanOf } from '@/runner/syntax';
import { expectingError } from './normalise';
import { importsOf, type Program, type ProbeSite } from './program';

/** JSON's escapes are Python's too. */
export const quote = (text: string) =>
  /['"]/.test(text) ? JSON.stringify(text) : `'${JSON.stringify(text).slice(1, -1)}'`;

/** A script keeps its imports and prints in place; a test has the first at its top and none of the second. */
export type OutputStyle = 'script' | 'pytest' | 'unittest';

function comparison(
  actual: string,
  site: ProbeSite,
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
      `re.sub(r"[\\s'\\"]", '', ${site.kind === 'print' ? 'str' : 'repr'}(${actual}))`,
      '==',
      quote(withoutLayout(text)),
    ];
  if (view === 'lines') return [`re.sub(r'(?m)[ \\t\\r]+$', '', str(${actual})).rstrip()`, '==', quote(text)];
  return [view === 'string' ? actual : `str(${actual})${view === 'trimmed' ? '.rstrip()' : ''}`, '==', quote(text)];
}

function raising(
  { code, indent }: Pick<ProbeSite, 'code' | 'indent'>,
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

function checkAt(site: ProbeSite, { expectation, parts }: Assertion, style: OutputStyle): Splice {
  if (expectation.kind === 'throws') return { ...site, text: raising(site, expectation) };
  const name = site.name ?? (/^\w+$/.test(site.code) ? site.code : null);
  const compared = (parts ?? ['']).map((access) => (name ?? 'actual') + access).join(', ');
  const [left, operator, right] = comparison(parts?.[1] ? `[${compared}]` : compared, site, expectation);
  const wanted = !operator.endsWith('in') && /^[^"\\{}\n]{1,40}$/.test(right) ? `expected ${right}, ` : '';
  const complaint = `f"${wanted}got {${name ?? 'actual'}!r}"`;
  const assertion =
    style === 'unittest'
      ? `self.${UNITTEST[operator]}(${left}, ${right})`
      : `assert ${left} ${operator} ${right}${style === 'script' ? `, ${complaint}` : ''}`;
  if (site.name) return { start: site.end, end: site.end, text: `\n${assertion}` };
  const value = site.code.includes('\n') && site.kind === 'print' ? `(${site.code})` : site.code;
  return { ...site, text: name ? assertion : `actual = ${value}\n${site.indent}${assertion}` };
}

export function bodyOf({ source, root, sites }: Program, plan: Plan, style: OutputStyle, indent: string): string {
  const stretch = throwingStretch(plan, sites);
  const edits = sites.flatMap((site, index): Splice[] => {
    const check = stretch ? undefined : plan.checks.find(({ point }) => point === index);
    if (check) return [checkAt(site, check, style)];
    if (site.name || !site.top) return [];
    if (plan.tolerated.includes(index))
      return [{ ...site, text: `with contextlib.suppress(Exception):\n    ${site.code}` }];
    return site.kind === 'print' && style === 'script'
      ? []
      : [{ ...site, text: site.code.includes('(') || index === stretch?.point ? site.code : '' }];
  });
  const last = plan.last === null ? undefined : sites[plan.last];
  const end = last?.top && plan.checks.every(({ point }) => sites[point]?.top) ? last.end : Infinity;
  const dropped = [
    ...partsOf(root).filter((node) => spanOf(node).start >= end),
    ...(style === 'script' ? [] : importsOf(root)),
  ];
  const kept = edits.filter((edit) => edit.end <= end);
  const cuts = dropped.map((node) => replacing(node, ''));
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
