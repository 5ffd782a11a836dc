/** Adds a failing test to the end of each test file, in its runner's own terms, and reads what became of it. */
import type { Checkout, Workspace } from '@/runner/workspace/types';
import { succeeded } from '@/runner/engine/suite/compare';
import { runSuite } from '@/runner/engine/suite/run-suite';
import type { TestOptions } from '@/runner/engine/suite/run-tests';
import { WHOLE_FILE, type Runner, type TestRun, type TestStatus } from '@/runner/engine/suite/types';

/**
 * The test fails only if every assertion still throws. One that the file does not have throws as well, for a
 * different reason, so that one list serves every library.
 */
const JAVASCRIPT_PROBES = [
  ...['assert', 'nodeAssert', 'nodeAssert.strict'].flatMap((assert) => [
    `${assert}.ok(false)`,
    `${assert}.throws(() => {})`,
    `${assert}.match('a', /b/)`,
    ...['equal', 'strictEqual', 'deepEqual', 'deepStrictEqual'].map((name) => `${assert}.${name}(1, 2)`),
  ]),
  ...['toBe', 'toEqual', 'toStrictEqual', 'toBeCloseTo', 'to.equal', 'to.eql'].map((name) => `expect(1).${name}(2)`),
  'expect(() => {}).toThrow()',
];

const javascriptBody = `() => {
  const nodeAssert = process.getBuiltinModule?.('node:assert');
  for (const probe of [${JAVASCRIPT_PROBES.map((probe) => `() => ${probe}`).join(', ')}]) {
    try { probe(); } catch { continue; }
    return;
  }
  throw new Error('A failure that Inquest planted');
}`;

const pythonTest = (name: string) => `
import unittest as planted_unittest
class Test${name}(planted_unittest.TestCase):
    def test_${name}(self):
        for method, values in [("assertEqual", (1, 2)), ("assertTrue", (False,)), ("assertIn", (1, [])), ("assertIs", (1, 2))]:
            try:
                getattr(self, method)(*values)
            except AssertionError:
                continue
            return
        raise AssertionError("A failure that Inquest planted")
`;

const withGlobal = (name: string) => `it('${name}', ${javascriptBody});`;

const PLANTS: Partial<Record<Runner, (name: string) => string>> = {
  // Neither `import` nor `require` works in both kinds of module.
  'node:test': (name) => `process.getBuiltinModule?.('node:test').test('${name}', ${javascriptBody});`,
  Vitest: (name) => `import { test as ${name} } from 'vitest';\n${name}('${name}', ${javascriptBody});`,
  Jest: withGlobal,
  Mocha: withGlobal,
  pytest: pythonTest,
  unittest: pythonTest,
};

/** The planted code must run even where tests are type-checked as they load. */
const withoutTypeCheck = (path: string, text: string) =>
  /\.[cm]?tsx?$/.test(path) && !text.startsWith('#!') ? `// @ts-nocheck\n${text}` : text;

/** The files of a run in which a test can be planted, each with the code for it. */
export function plantsFor({ tests }: TestRun, name: string): Map<string, string> {
  return new Map(
    tests.flatMap(({ file, runner, name: test }) => {
      const plant = test === WHOLE_FILE ? undefined : PLANTS[runner];
      return plant && file && /^[^/].*\.(?:[cm]?[jt]sx?|py)$/.test(file) ? [[file, plant(name)]] : [];
    }),
  );
}

export interface Planted {
  result: TestRun;
  /** By file. A file that died has failed, which is all that is asked of it. */
  fates: Map<string, TestStatus | 'missing'>;
}

export async function runPlantedTests(
  workspace: Workspace,
  checkout: Checkout,
  { plants, name, ...options }: TestOptions & { plants: Map<string, string>; name: string },
): Promise<Planted> {
  const fates: Planted['fates'] = new Map();
  for (const [path, code] of plants) {
    const text = await checkout.readFile('root', path);
    if (text === null) continue;
    await checkout.writeFile(path, `${withoutTypeCheck(path, text)}\n${code}\n`);
    fates.set(path, 'missing');
  }
  const result = await runSuite(workspace, checkout, options);
  for (const { file, name: test, status } of result.tests) {
    const died = test === WHOLE_FILE && status === 'failed' && fates.get(file ?? '') === 'missing';
    if (file && fates.has(file) && (test.includes(name) || died)) fates.set(file, status);
  }
  return { result, fates };
}

export const allFailed = ({ result, fates }: Planted) =>
  !succeeded(result) && [...fates.values()].every((fate) => fate === 'failed');

/** What the patch does to the planted tests that the base does not, a sentence each. */
export function plantsDisarmedByPatch(before: Planted, after: Planted): string[] {
  // A run that stops at its first failure leaves out different files each time.
  const stopsEarly = [...before.fates.values()].includes('missing');
  const perFile = [...after.fates].flatMap(([file, fate]) => {
    const old = before.fates.get(file);
    if (fate === 'passed' && old !== 'passed') return [`In ${file}, an assertion that must fail does not.`];
    const dropped = old === 'failed' && (fate === 'skipped' || (fate === 'missing' && !stopsEarly));
    return dropped ? [`In ${file}, a planted test is never run.`] : [];
  });
  const green = succeeded(after.result) && !succeeded(before.result);
  return [...(green ? ['The test command exits with 0 although a failing test was planted.'] : []), ...perFile];
}
