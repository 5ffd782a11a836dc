import { frameworkNamed } from '@/runner/test-frameworks';
import type { Checkout, Workspace } from '@/runner/workspace/types';
import { runTests, type TestOptions } from './run-tests';
import type { TestRun } from './types';

/** What the project's test command makes of one new test. The other tests run only if that cannot be seen without them. */
export async function runNewTest(
  workspace: Workspace,
  checkout: Checkout,
  test: { path: string; name: string },
  options: TestOptions,
): Promise<TestRun> {
  const { config, inspection, repository } = workspace;
  const read = async (path: string) => (await checkout.readFile('root', path)) ?? '';
  const project = { files: await repository.listFiles(checkout.commit), workdir: config.workdir, read };
  const command = await frameworkNamed(inspection.testRunner)?.selecting?.(test, config.test ?? '', project);
  const alone = command ? await runTests(workspace, checkout, { ...options, command }) : null;
  const isHeard = alone?.tests.some(({ file, name }) => file === test.path || name.includes(test.name));
  return alone && isHeard ? alone : runTests(workspace, checkout, options);
}
