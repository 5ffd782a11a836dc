/** What the frameworks that run in Node share. */
import { posix } from 'node:path';
import { escapePattern } from '@/runner/ecosystems/kit/reproduce/source-text';
import { quote } from '@/runner/sandbox/shell';
import type { Listener, OneTest, Planting, TestFramework } from '../test-framework';

export const nodeListener = (program: URL, extension: string): Listener => ({
  preload: { ecosystem: 'node', programs: [new URL('./listening.cjs', import.meta.url), program] },
  extension,
});

/**
 * The test fails only if every assertion still throws. One that the file does not have throws as well, for a
 * different reason, so that one list serves every library.
 */
const PROBES = [
  ...['assert', 'nodeAssert', 'nodeAssert.strict'].flatMap((assert) => [
    `${assert}.ok(false)`,
    `${assert}.throws(() => {})`,
    `${assert}.match('a', /b/)`,
    ...['equal', 'strictEqual', 'deepEqual', 'deepStrictEqual'].map((name) => `${assert}.${name}(1, 2)`),
  ]),
  ...['toBe', 'toEqual', 'toStrictEqual', 'toBeCloseTo', 'to.equal', 'to.eql'].map((name) => `expect(1).${name}(2)`),
  'expect(() => {}).toThrow()',
];

const FAILING_BODY = `() => {
  const nodeAssert = process.getBuiltinModule?.('node:assert');
  for (const probe of [${PROBES.map((probe) => `() => ${probe}`).join(', ')}]) {
    try { probe(); } catch { continue; }
    return;
  }
  throw new Error('A failure that Inquest planted');
}`;

/** `declare` writes a test with a name and a body in the framework's own terms. */
export const javascriptPlanting = (declare = (name: string, body: string) => `it('${name}', ${body});`): Planting => ({
  files: /\.[cm]?[jt]sx?$/,
  addFailingTest({ path, text }, name) {
    // The planted code must run even where tests are type-checked as they load.
    const head = /\.[cm]?tsx?$/.test(path) && !text.startsWith('#!') ? '// @ts-nocheck\n' : '';
    return `${head}${text}\n${declare(name, FAILING_BODY)}\n`;
  },
});

/** npm keeps arguments for itself unless they follow `--`, and would hand them to every workspace's script. */
export function throughPackageScript(command: string, filters: string[]): string[] {
  if (command.includes('--workspaces')) return [];
  return command.startsWith('npm ') && !command.includes(' -- ') ? filters.map((filter) => `-- ${filter}`) : filters;
}

/** For a framework that takes a file and `-t PATTERN`. `verbose` makes it name each test. */
export const byFileAndPattern = (verbose: string): OneTest => ({
  filters({ names, path }, command) {
    const named = names.length > 0 ? ` -t ${quote(`^ ?${names.map(escapePattern).join('( >)? ')}$`)}` : '';
    return throughPackageScript(command, [...(path ? [`${verbose} ${quote(path)}${named}`] : []), verbose + named]);
  },
});

export const onlyFiles = (paths: string, command: string) => throughPackageScript(command, [paths])[0];

/** The listener does the narrowing, since it sees the runner's own arguments, whatever script starts it. */
export const selectingBy =
  (word: (test: { path: string; name: string }) => string): TestFramework['selecting'] =>
  async (test, command) =>
    `export INQUEST_SELECT=${quote(word(test))}\n${command}`;

export const selectingFile = selectingBy(({ path }) => posix.basename(path));
