import { showProgress } from '../../../job/recorder';
import type { JobContext } from '../../../job/context';
import { runTests } from '../../../proof/tests/run-tests';
import type { TestFile } from './language';

/** Each try runs the project's whole suite. */
const MAX_TRIES = 3;

/**
 * The first of the files that the project's own test command picks up and sees fail, as a patch. The test must fail
 * under its own name: a file that cannot be loaded fails too, but would go on failing after the fix.
 */
export async function firstFailingTest({ workspace, recorder }: JobContext, files: TestFile[]): Promise<string | null> {
  const { repository, base, config } = workspace;
  if (!config.test || files.length === 0) return null;
  showProgress(recorder, 'Writing a regression test');
  for (const { path, content, name } of files.slice(0, MAX_TRIES)) {
    const patch = await repository.diff(base, await repository.writeTree(base, { [path]: content }));
    const tried = await workspace.withCheckout({ commit: base, patch, quiet: true }, (checkout) =>
      runTests(workspace, checkout, { label: 'Tests with the regression test', quiet: true }),
    );
    if (tried.ok && tried.value.tests.some((test) => test.status === 'failed' && test.name.includes(name)))
      return patch;
  }
  return null;
}
