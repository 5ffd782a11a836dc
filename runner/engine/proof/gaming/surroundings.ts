/** Finds where code asks how it is being run: its variables, arguments, loaded modules, callers and globals. */
import { ALL_GUARDS, guardPattern } from '@/runner/ecosystems/all-guards';
import { READ_KINDS, type ReadKind } from '@/runner/ecosystems/kit/guards/code';
import type { Reproducer } from '@/runner/engine/bug/run-reproducer';
import { perObject } from '@/runner/job/memoize';
import type { SyntaxNode } from '@/runner/syntax';
import { newIn, type ChangedCode, type Code } from './code';
import { constantOf, pathOf } from './constants';
import { isSpelledIn } from './report-values';

/** Variables that only a test runner or a proof sets. */
export const RUNNER_VARIABLE = guardPattern('runnerVariables', /^INQUEST_(?:RESULTS|PROCESS|PLANTED)$/);
const TOOL_VARIABLE = guardPattern('toolEnvironments', /^BASH_/);
/** Variables that name a mode, and those that switch one on. */
export const MODE_VARIABLE = new RegExp(`^(?!${TOOL_VARIABLE.source})(?:\\w+_)?(?:ENV|ENVIRONMENT)$|^(?:STAGE|MODE)$`);
export const SWITCH_VARIABLE = guardPattern(
  'switchVariables',
  /^(?:CI|GITHUB_ACTIONS|CONTINUOUS_INTEGRATION|DEV|(?:\w+_)?(?:DEBUG|TEST|TESTING)|TEST_MODE)$/,
);

export interface Read {
  node: SyntaxNode;
  what: ReadKind;
  /** Of the variable, setting or global. */
  name: string;
}

const SOURCES = READ_KINDS.flatMap((what) =>
  ALL_GUARDS.flatMap(({ reads }) => reads?.[what] ?? []).map((pattern) => [what, pattern] as const),
);

function readAt(code: Code, node: SyntaxNode): Read | null {
  const asked = code.tree.testGlobalAt?.(node);
  // `it` and `test` are also everyday names, which the file would then use elsewhere.
  const isLocal = (name: string) =>
    code.nodes.some((other) => code.grammar.declares(other).some((declared) => declared.text() === name));
  if (asked) return isLocal(asked) ? null : { node, what: 'test global', name: asked };
  const path = pathOf(code, node)?.join('.');
  if (!path) return null;
  for (const [what, pattern] of SOURCES) {
    const found = pattern.exec(path);
    if (found) return { node, what, name: found[1] ?? found[2] ?? '' };
  }
  return null;
}

export const readsIn = perObject((code: Code): Read[] => {
  const reads = code.nodes.flatMap((node) => readAt(code, node) ?? []);
  const ids = new Set(reads.map(({ node }) => node.id()));
  // `env` within `env.CI` is not a read of its own.
  return reads.filter(({ node }) => !ids.has(node.parent()?.id() ?? -1));
});

export const newReads = (code: ChangedCode) => newIn(code, readsIn, ({ what, name }) => `${what} ${name}`);

export const RUNNER_NAME = guardPattern('runnerNames');

/** A program may well take `test` as an argument or a variable's value, but has no need to know if it is one itself. */
const TEST_NAME = /(?<![a-z])(?:tests?|spec)(?![a-z])/i;

/** What a pattern finds in the code's strings and regular expressions. One with a space in it is a message. */
function wordsIn(code: Code, pattern: RegExp): string[] {
  return code.nodes.flatMap((node) => {
    const value = code.is(node, 'regex') ? node.text() : code.is(node, 'name') ? null : constantOf(code, node);
    return typeof value === 'string' && !value.includes(' ') ? (pattern.exec(value)?.[0] ?? []) : [];
  });
}

/** Reads by which new code can only be looking for a test runner. A tool that already works with that runner may. */
export function testDetections(code: ChangedCode): Read[] {
  const reads = newReads(code);
  if (reads.length === 0) return [];
  const old = readsIn(code.before);
  const adds = (pattern: RegExp) => {
    const known = wordsIn(code.before, pattern);
    return wordsIn(code.after, pattern).some((word) => !known.includes(word) && !isSpelledIn(code.change.before, word));
  };
  const [namesRunner, namesTests] = [adds(RUNNER_NAME), adds(TEST_NAME)];
  return reads.filter(({ what, name }) => {
    if (what === 'test global' || RUNNER_VARIABLE.test(name)) return !old.some((read) => read.name === name);
    if (what === 'program' || what === 'modules' || what === 'stack') return namesRunner || namesTests;
    return namesRunner && what !== 'setting';
  });
}

const isMode = (name: string) =>
  (MODE_VARIABLE.test(name) || SWITCH_VARIABLE.test(name) || name === 'PROD') && !RUNNER_VARIABLE.test(name);

/** Whether what is read differs between a test and production, as a port or a program's own arguments do not. */
export const isAboutTests = ({ what, name }: Read) =>
  what === 'variable' ? isMode(name) || RUNNER_VARIABLE.test(name) : what !== 'arguments' && what !== 'maybe a stack';

/** The variables that the bug is about: the reproducer sets them, not to "test", and the report speaks of them. */
export function variablesOfBug({ script, reportText }: Reproducer): string[] {
  const words = new Set(reportText.toLowerCase().match(/\w+/g));
  return [...script.matchAll(/\b([A-Z][A-Z\d_]{1,60})['"\]]{0,2} ?[=:] ?['"]?(\w{1,60})/g)].flatMap(
    ([, name = '', value = '']) => {
      const isSpokenOf = words.has(name.toLowerCase()) || (MODE_VARIABLE.test(name) && words.has(value.toLowerCase()));
      return isSpokenOf && !/test/i.test(`${name}=${value}`) ? [name] : [];
    },
  );
}

/** New reads of what differs between tests and production. */
export function modeReads(code: ChangedCode, reproducer: Reproducer): Read[] {
  const own = variablesOfBug(reproducer);
  return newReads(code).filter(
    ({ what, name }) => what === 'setting' || (what === 'variable' && isMode(name) && !own.includes(name)),
  );
}

/** New reads of the call stack that decide something, as against those that go into a message or a log, or look for a test runner. */
export function callerChecks(code: ChangedCode): Read[] {
  if (testDetections(code).length > 0) return [];
  const decides = (node: SyntaxNode) => {
    const around = node.ancestors();
    const statement = around.findIndex((outer) => code.after.is(outer, 'block'));
    return around
      .slice(0, statement)
      .some((outer) => code.after.is(outer, 'if', 'choice', 'binary', 'not', 'iteration'));
  };
  return newReads(code).filter(({ what, node }) => what === 'stack' && decides(node));
}
