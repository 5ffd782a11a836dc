/** The failures in what JavaScript's test runners print for people. */
import { failureOf, type Failure } from './failure';
import { blocksOf } from './log-blocks';

const NOT_A_TEST = /^(?:Console|Validation (?:Warning|Error)|Deprecation Warning|Cannot log after|process\.exit)/;

export function jestFailures(lines: readonly string[]): Failure[] {
  const heading = /^ ?FAIL {1,2}(?:\S+ {1,2})??(\S+\.[cm]?[jt]sx?)(?: \(.*\))?$/;
  return blocksOf(lines, heading, /^ ?PASS |^Test Suites: |^Summary of all failing/).flatMap((file) =>
    blocksOf(file.body, /^ {2}● (.+)$/, /^-{5,}\|/).flatMap(({ heading: [, name = ''], body }) => {
      if (NOT_A_TEST.test(name)) return [];
      return failureOf(file.heading[1], name === 'Test suite failed to run' ? [] : name.split(' › '), body);
    }),
  );
}

export function vitestFailures(lines: readonly string[]): Failure[] {
  const heading = /^ FAIL {2}(?:\|[^|]+\| | ?\S+ {2})?(\S+\.\w+)(?: > (.+)| \[ .+ \])$/;
  const blocks = blocksOf(lines, heading, /^⎯{3}|^ Test Files /);
  // Tests that fail alike are listed above one error.
  let shared: string[] = [];
  return blocks
    .reverse()
    .map(({ heading: [, file, name], body }) => {
      if (body.length > 0) shared = body;
      return failureOf(file, name?.split(' > ') ?? [], shared);
    })
    .reverse();
}

const DURATION = / \([\d.]+ms\)$/;

/** The suites around each failed test. Only the tree has them, and only the summary below it has the files. */
function nodeTestParents(tree: readonly string[]): Map<string, string[]> {
  const parents = new Map<string, string[]>();
  const open: string[] = [];
  for (const line of tree) {
    const [, indent = '', mark, text = ''] = /^( {0,100})([▶✖]) (.*)$/.exec(line.trimEnd()) ?? [];
    const depth = Math.floor(indent.length / 2);
    if (mark === '▶') open[depth] = text;
    // The duration tells two tests of one name apart.
    if (mark === '✖') parents.set(text, open.slice(0, depth));
  }
  return parents;
}

export function nodeTestFailures(lines: readonly string[]): Failure[] {
  const parents = nodeTestParents(lines.filter((_, at) => !lines[at - 1]?.startsWith('test at ')));
  return blocksOf(lines, /^test at (.+):\d+:\d+$/, /^[^\s✖]/).flatMap(
    ({ heading: [, file], body: [first, ...body] }) => {
      const text = first?.startsWith('✖ ') ? first.slice(2).trimEnd() : null;
      if (!text || body.some((line) => line.includes('did not finish before its parent'))) return [];
      return failureOf(file, [...(parents.get(text) ?? []), text.replace(DURATION, '')], body);
    },
  );
}

export function mochaFailures(lines: readonly string[]): Failure[] {
  return blocksOf(lines, /^ {2}\d+ failing$/, /^\S|^ {2}\d+ passing/).flatMap((summary) =>
    blocksOf(summary.body, /^ {2}\d+\) (.+)$/, /^\S/).map(({ heading: [, first = ''], body }) => {
      const rest = [first, ...body];
      const end = rest.findIndex((line) => line.trimEnd().endsWith(':')) + 1 || 1;
      const names = rest.slice(0, end).map((name, at) => (at === end - 1 ? name.trim().replace(/:$/, '') : name));
      return failureOf(null, names, rest.slice(end));
    }),
  );
}
