/** Adds a failing test to the end of each test file, in its runner's own terms, and reads what became of it. */
import type { Checkout, Workspace } from '@/runner/workspace/types';
import { succeeded } from '@/runner/engine/suite/compare';
import { runSuite } from '@/runner/engine/suite/run-suite';
import type { TestOptions } from '@/runner/engine/suite/run-tests';
import { WHOLE_FILE, type TestRun, type TestStatus } from '@/runner/engine/suite/types';
import { frameworkNamed } from '@/runner/test-frameworks';
import type { Planting } from '@/runner/test-frameworks/test-framework';

/** The files of a run in which a test can be planted, each with its framework's way to do that. */
export function plantsFor({ tests }: TestRun): Map<string, Planting> {
  return new Map(
    tests.flatMap(({ file, runner, name }) => {
      const planting = name === WHOLE_FILE ? undefined : frameworkNamed(runner)?.planting;
      return file && !file.startsWith('/') && planting?.files.test(file) ? [[file, planting]] : [];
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
  { plants, name, ...options }: TestOptions & { plants: Map<string, Planting>; name: string },
): Promise<Planted> {
  const fates: Planted['fates'] = new Map();
  for (const [path, planting] of plants) {
    const text = await checkout.readFile('root', path);
    if (text === null) continue;
    await checkout.writeFile(path, planting.addFailingTest({ path, text }, name));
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
