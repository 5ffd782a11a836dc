import { posix } from 'node:path';
import { showProgress } from '@/runner/job/recorder';
import type { JobContext } from '@/runner/workspace/job-context';
import { runNewTest } from '../suite/run-new-test';
import { runTests } from '../suite/run-tests';
import type { TestRun } from '../suite/types';
import { quote } from '@/runner/sandbox/shell';
import type { Checkout, Workspace } from '@/runner/workspace/types';
import { EXITED_WITH } from '@/runner/ecosystems/kit/reproduce/script-tests';
import type { RegressionTest, SavedScript } from '@/runner/reproducers/kit/script-tests';

/** Each try may run the project's whole suite. */
const MAX_TRIES = 3;
const TRIPPED = 'regression-test-ran';

async function patchFor({ repository, base }: Workspace, { path, content, script }: RegressionTest): Promise<string> {
  const files = { [path]: content, ...(script && { [script.path]: script.content }) };
  const patch = await repository.diff(base, await repository.writeTree(base, files));
  const header = `b/${script?.path}\nnew file mode 100`;
  return patch.replace(`${header}644`, () => `${header}755`);
}

/**
 * Whether the saved reproducer still shows the bug. One that runs the test command would, as one of its tests, start
 * itself for ever, so it runs under another name while a stand-in tells if that happens.
 */
async function worksAsTest({ config }: Workspace, checkout: Checkout, { path, content }: SavedScript) {
  const tried = `./${path}.tried`;
  await checkout.writeFile(path, `#!/bin/sh\ntouch ${quote(`${checkout.inside.scratch}/${TRIPPED}`)}\n`);
  await checkout.writeFile(tried, content);
  const { run } = await checkout.run({
    label: 'The reproducer as a test',
    command: `set -- ${quote(tried)}; chmod +x "$1" && "$1"; status=$?; rm -f "$1"; exit $status`,
    timeoutSeconds: config.timeouts.reproducer,
    cwd: 'root',
    beside: 'services',
    quiet: true,
  });
  await checkout.writeFile(path, content);
  return run.exitCode === 1 && (await checkout.readFile('scratch', TRIPPED)) === null;
}

/** A test that the project's own checks object to would fail the proof of every fix that brings it. */
async function drawsComplaints({ config }: Workspace, checkout: Checkout, { path, script }: RegressionTest) {
  const names = [path, script?.path ?? path].map((file) => posix.basename(file));
  for (const command of [config.lint, config.typecheck].flatMap((one) => one || [])) {
    const label = 'Checks with the regression test';
    const { run, stdout } = await checkout.run({ label, command, timeoutSeconds: config.timeouts.build, quiet: true });
    if (run.exitCode !== 0 && names.some((name) => stdout.includes(name) || run.output.includes(name))) return true;
  }
  return false;
}

/** A file that cannot be loaded fails too, but would go on failing after the fix. So would a script that cannot tell. */
async function failsByTheBug({ run, tests }: TestRun, test: RegressionTest, passesWithout: () => Promise<boolean>) {
  const own = tests.find(({ status, name }) => status === 'failed' && name.includes(test.name));
  if (!test.script) return own !== undefined;
  const showsBug = test.script.path === test.path || `${own?.failure}\n${run.output}`.includes(`${EXITED_WITH} 1:`);
  return showsBug && (own !== undefined || (tests.length === 0 && run.exitCode !== 0 && (await passesWithout())));
}

/** The first of the tests that the project's own test command picks up and sees fail, as a patch. */
export async function firstFailingTest(context: JobContext, tests: RegressionTest[]): Promise<string | null> {
  const { workspace, recorder } = context;
  const { base: commit, config } = workspace;
  if (!config.test || tests.length === 0) return null;
  showProgress(recorder, 'Writing a regression test');
  const options = { label: 'Tests with the regression test', quiet: true };
  const suite = (checkout: Checkout) => runTests(workspace, checkout, options);
  const passesWithout = async () => {
    const baseline = await workspace.withCheckout({ commit, quiet: true }, suite);
    return baseline.ok && baseline.value.run.exitCode === 0;
  };
  for (const test of tests.slice(0, MAX_TRIES)) {
    const patch = await patchFor(workspace, test);
    const tried = await workspace.withCheckout({ commit, patch, quiet: true }, async (checkout) => {
      if (test.script && !(await worksAsTest(workspace, checkout, test.script))) return false;
      const fails = await failsByTheBug(await runNewTest(workspace, checkout, test, options), test, passesWithout);
      return fails && !(await drawsComplaints(workspace, checkout, test));
    });
    if (tried.ok && tried.value) return patch;
  }
  return null;
}
