/** Finds the helpers and fixtures of a bug's tests that later commits have changed. */
import { isTestPath } from '@/lib/domain/patch';
import { lostAssertions } from '@/runner/engine/changes/lost-assertions';
import {
  failedAssertionsIn,
  isLoadedForEveryTest,
  mayBeHelper,
  onlyTestsLoad,
  type Failing,
} from '@/runner/engine/loading/helpers';
import { LoadGraph } from '@/runner/engine/loading/load-graph';
import type { Repository } from '@/runner/git/repository';

/** In test paths, and as many again outside them. Finding what loads a file takes a search of the tree. */
export const MAX_FILES = 300;

/** What a failure names comes first, so that no number of other files can crowd it out. */
export const namedFirst = (paths: string[], text = '') =>
  paths.toSorted((a, b) => Number(text.includes(b)) - Number(text.includes(a)));

/** Of the files that differ between two trees, those that only support these tests in the older one. */
export async function changedSupport(
  repository: Repository,
  { from, to }: { from: string; to: string },
  { tests, ...bug }: Failing & { tests: readonly string[] },
): Promise<string[]> {
  const changed = (await repository.changedPaths(from, to, ['--diff-filter=MDT'])).filter(
    (path) => !tests.includes(path),
  );
  const graph = LoadGraph.of(repository, from);

  async function mayServeTests(path: string): Promise<boolean> {
    const asserting = await failedAssertionsIn(graph, path, bug.output);
    if (await mayBeHelper(graph, path, asserting)) return true;
    if (asserting.length === 0) return false;
    const [before, after] = [await graph.textOf(path), (await repository.readFile(to, path)) ?? ''];
    return lostAssertions({ path, before, after }).length > 0;
  }

  async function supportsTests(path: string): Promise<boolean> {
    if (!isTestPath(path)) return onlyTestsLoad(graph, path, bug.script);
    const { byProduct, isSubject } = await graph.usageOf(path);
    return !byProduct && !isSubject;
  }

  const outside: string[] = [];
  for (const path of namedFirst(changed, bug.output).filter((one) => !isTestPath(one))) {
    if (outside.length < MAX_FILES && (await mayServeTests(path))) outside.push(path);
  }

  const isOwnTest = (path: string) => tests.includes(path) || isLoadedForEveryTest(path);
  const support: string[] = [];
  for (const path of [...outside, ...changed.filter(isTestPath).slice(0, MAX_FILES)]) {
    if ((await supportsTests(path)) && (isLoadedForEveryTest(path) || (await graph.isReachedFrom(isOwnTest, [path]))))
      support.push(path);
  }
  return support;
}
