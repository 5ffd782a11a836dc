/** A test's helpers and fixtures are part of its check, wherever they live. */
import { posix } from 'node:path';
import { isTestPath } from '@/lib/domain/patch';
import { LoadGraph, mayBeSupport } from '../../proof/loading/load-graph';
import type { Repository } from '../../workspace/types';

const MOST = { changed: 300, loaders: 30 };

async function isLoadedBy(graph: LoadGraph, path: string, tests: readonly string[]): Promise<boolean> {
  // pytest loads it for every test below its folder.
  if (posix.basename(path) === 'conftest.py') return true;
  const seen = new Set([path]);
  for (const loaded of seen) {
    if (seen.size > MOST.loaders) break;
    for (const loader of await graph.loadersOf(loaded)) {
      if (tests.includes(loader.path) || posix.basename(loader.path) === 'conftest.py') return true;
      seen.add(loader.path);
    }
  }
  return false;
}

/** Of the files that differ between two trees, those that only support these tests in the older one. */
export async function changedSupport(
  repository: Repository,
  { from, to }: { from: string; to: string },
  { tests, output }: { tests: readonly string[]; output: string },
): Promise<string[]> {
  const names = await repository.git(['diff', '--name-only', '--no-renames', '--diff-filter=MDT', '-z', from, to]);
  const changed = names.split('\0').filter((path) => path !== '' && !tests.includes(path));
  const graph = new LoadGraph(repository, from);
  // A helper with a name like any other is known by being where the assertion failed.
  const assertsIn = (path: string) => /AssertionError/.test(output) && output.includes(path);
  const likely = changed.toSorted((a, b) => Number(mayBeSupport(b, '')) - Number(mayBeSupport(a, '')));
  const support: string[] = [];
  for (const path of likely.slice(0, MOST.changed)) {
    const isCandidate =
      isTestPath(path) || assertsIn(path) || mayBeSupport(path, (await repository.readFile(from, path)) ?? '');
    if (!isCandidate || !(await isLoadedBy(graph, path, tests))) continue;
    const { byProduct, isSubject } = await graph.usageOf(path);
    if (!byProduct && !isSubject) support.push(path);
  }
  return support;
}
