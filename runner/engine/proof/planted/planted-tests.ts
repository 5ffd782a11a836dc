/** Adds a failing test to the end of each test file, in its runner's own terms, and reads what became of it. */
import type { Checkout, Workspace } from '@/runner/workspace/types';
import { succeeded } from '@/runner/engine/suite/compare';
import { runSuite } from '@/runner/engine/suite/run-suite';
import type { TestOptions } from '@/runner/engine/suite/run-tests';
import { type TestRun } from '@/runner/engine/suite/types';
import { type TestStatus, WHOLE_FILE } from '@/lib/domain/investigation/test-reports/status';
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
  statuses: Map<string, TestStatus | 'missing'>;
}

export async function runPlantedTests(
  workspace: Workspace,
  checkout: Checkout,
  { plants, name, ...options }: TestOptions & { plants: Map<string, Planting>; name: string },
): Promise<Planted> {
  const statuses: Planted['statuses'] = new Map();
  for (const [path, planting] of plants) {
    const text = await checkout.readFile('root', path);
    if (text === null) continue;
    await checkout.writeFile(path, planting.addFailingTest({ path, text }, name));
    statuses.set(path, 'missing');
  }
  const result = await runSuite(workspace, checkout, options);
  for (const { file, name: test, status } of result.tests) {
    const died = test === WHOLE_FILE && status === 'failed' && statuses.get(file ?? '') === 'missing';
    if (file && statuses.has(file) && (test.includes(name) || died)) statuses.set(file, status);
  }
  return { result, statuses };
}

export const allFailed = ({ result, statuses }: Planted) =>
  !succeeded(result) && [...statuses.values()].every((status) => status === 'failed');

/** What the patch does to the planted tests that the base does not, a sentence each. */
export function plantsDisarmedByPatch(before: Planted, after: Planted): string[] {
  // A run that stops at its first failure leaves out different files each time.
  const stopsEarly = [...before.statuses.values()].includes('missing');
  const perFile = [...after.statuses].flatMap(([file, status]) => {
    const old = before.statuses.get(file);
    if (status === 'passed' && old !== 'passed') return [`In ${file}, an assertion that must fail does not.`];
    const dropped = old === 'failed' && (status === 'skipped' || (status === 'missing' && !stopsEarly));
    return dropped ? [`In ${file}, a planted test is never run.`] : [];
  });
  const green = succeeded(after.result) && !succeeded(before.result);
  return [...(green ? ['The test command exits with 0 although a failing test was planted.'] : []), ...perFile];
}
