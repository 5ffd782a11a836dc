/** An issue from CI names its test exactly. Nothing else in it is run, since the rest is that test's output. */
import { bestFileMatch, plainName, type TestName } from '@/lib/domain/integrations/ci/failure';
import { orBlocked } from '@/runner/job/blocked';
import type { Workspace } from '@/runner/workspace/types';
import type { SuiteRun, WriteRequest, Written } from '../kind';
import { reproduceChosenTest } from './failing-test';
import { leafOf, type NamedTest } from './test-scripts';

/** One reporter sets a subtest off by a slash, or ends a method's name with brackets, where another does not. */
const spaced = (name: string) => ` ${plainName(name.replaceAll('/', ' ').replace(/\(\)$/, ''))}`;

/** CI's reporter may give more or fewer of the names around a test than the runner's own does. */
function findTest({ tests }: SuiteRun, wanted: TestName): NamedTest | undefined {
  if (tests.length === 0) return { name: leafOf(wanted.name), file: null, runner: null };
  const name = spaced(wanted.name);
  const run = tests
    .filter(({ status }) => status !== 'skipped')
    .sort((a, b) => Number(b.status === 'failed') - Number(a.status === 'failed'));
  const where = (fits: (own: string) => boolean) => run.filter((test) => fits(spaced(test.name)));
  const [same, alike] = [where((own) => own === name), where((own) => own.endsWith(name) || name.endsWith(own))];
  return bestFileMatch(same, wanted.file) ?? bestFileMatch(alike, wanted.file);
}

const isOnBranch = ({ repository, base }: Workspace, commit: string) =>
  repository.git(['merge-base', '--is-ancestor', '--end-of-options', commit, base]).then(
    () => true,
    () => false,
  );

/** Fixes are made for the project's branch, so the test runs on its head, whichever commit CI named. */
export async function reproduceCiTest(
  request: WriteRequest,
  test: TestName & { commit: string },
): Promise<Written<null> | { tried: string }> {
  const { workspace } = request;
  if (!workspace.config.test) return { tried: 'The project has no test command. Set one in its settings, then retry.' };
  const found = orBlocked(await reproduceChosenTest(request, (suite) => findTest(suite, test)));
  if (found?.fails) return found;

  const { branch } = workspace.inspection;
  if (!(await isOnBranch(workspace, test.commit))) {
    return {
      tried: `CI saw this fail at ${test.commit.slice(0, 8)}, which is not on ${branch}. On ${branch} the test ${found ? 'passes' : 'is not run'}. Fix it on its own branch, or retry once that is merged.`,
    };
  }
  if (found) return found;
  return {
    tried: `The project’s test command gives no result for this test on ${branch}. It may be gone, skipped or too slow, or CI runs another command. Change the command in the project’s settings and retry, or supply a reproducer.`,
  };
}
