/** Finds the helpers and fixtures of a bug's tests that later commits have changed. */
import { isTestPath } from '@/lib/domain/patch';
import { lostAssertions } from '@/runner/engine/changes/lost-assertions';
import {
  failedAssertionsIn,
  isHelper,
  isLoadedForEveryTest,
  onlyTestsLoad,
  type Failing,
} from '@/runner/engine/loading/helpers';
import { LoadGraph } from '@/runner/engine/loading/load-graph';
import type { Repository } from '@/runner/git/repository';

/** Finding what loads a file takes a search of the tree. */
const MAX_TEST_FILES = 300;

/** Of the files that differ between two trees, those that only support these tests in the older one. */
export async function changedSupport(
  repository: Repository,
  { from, to }: { from: string; to: string },
  { tests, ...bug }: Failing & { tests: readonly string[] },
): Promise<string[]> {
  const names = await repository.git(['diff', '--name-only', '--no-renames', '--diff-filter=MDT', '-z', from, to]);
  const changed = names.split('\0').filter((path) => path !== '' && !tests.includes(path));
  const graph = new LoadGraph(repository, from);

  async function losesFailedAssertion(path: string): Promise<boolean> {
    if ((await failedAssertionsIn(graph, path, bug.output)).length === 0) return false;
    const [before, after] = [await graph.textOf(path), (await repository.readFile(to, path)) ?? ''];
    return lostAssertions({ path, before, after }).length > 0 && onlyTestsLoad(graph, path, bug.script);
  }

  async function supportsTests(path: string): Promise<boolean> {
    if (!isTestPath(path)) return (await isHelper(graph, path, bug)) || losesFailedAssertion(path);
    const { byProduct, isSubject } = await graph.usageOf(path);
    return !byProduct && !isSubject;
  }

  const isOwnTest = (path: string) => tests.includes(path) || isLoadedForEveryTest(path);
  const support: string[] = [];
  for (const path of [
    ...changed.filter((one) => !isTestPath(one)),
    ...changed.filter(isTestPath).slice(0, MAX_TEST_FILES),
  ]) {
    if ((await supportsTests(path)) && (isLoadedForEveryTest(path) || (await graph.isReachedFrom(isOwnTest, [path]))))
      support.push(path);
  }
  return support;
}
