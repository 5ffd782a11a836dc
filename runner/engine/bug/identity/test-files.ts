/** A test that the reproducer runs is part of it, so a verdict on other code is made with that test as it was. */
import { posix } from 'node:path';
import type { FrozenReproducer } from '@/lib/contracts/runner-protocol';
import { isTestPath } from '@/lib/domain/patch';
import { guardsOf } from '@/runner/ecosystems/all-guards';
import type { Repository } from '@/runner/git/repository';
import { onlyInlineTests, withTestsOf } from '@/runner/engine/changes/inline-tests';
import { mayChangeCheck } from '@/runner/engine/loading/changed-checks';
import { LoadGraph } from '@/runner/engine/loading/load-graph';
import { changedSupport, MAX_FILES, namedFirst } from './test-support';

type Failure = Pick<FrozenReproducer, 'script' | 'identity'> & { output?: string };

/** Of these files, the tests that show the bug. Where no test can be listed, those that the script or its output names. */
export function testFilesOf({ script, output = '', identity }: Failure, files: readonly string[]): string[] {
  const listed = new Set(identity?.tests.flatMap(({ file }) => file ?? []));
  // Some runners give a failed check's file without its folder.
  const isInOutput = (file: string) => output.includes(file) || output.includes(` ${posix.basename(file)}:`);
  return files.filter(
    (file) =>
      isTestPath(file) && (listed.has(file) || script.includes(file) || (listed.size === 0 && isInOutput(file))),
  );
}

async function treeOf(repository: Repository, commit: string, patch?: string | null): Promise<string | null> {
  // A force-push can take a commit away.
  const exists = await repository.git(['cat-file', '-e', commit]).then(
    () => true,
    () => false,
  );
  if (!exists || !patch) return exists ? commit : null;
  const applied = await repository.applyPatch(commit, patch);
  return 'tree' in applied ? applied.tree : null;
}

/** Those of the bug's tests that live in source files, put back into these files as `source` has them. */
async function withInlineTests(repository: Repository, paths: string[], tree: string, source: string) {
  const files: Record<string, string> = {};
  for (const path of paths) {
    const [text, old] = [await repository.readFile(tree, path), await repository.readFile(source, path)];
    const differs =
      text !== null && old !== null && onlyInlineTests(path, text).trim() !== onlyInlineTests(path, old).trim();
    if (differs) files[path] = withTestsOf(path, text, old);
  }
  return Object.keys(files).length === 0 ? tree : repository.writeTree(tree, files);
}

/**
 * The patch that gives a commit `patch`, and the bug's tests, with their helpers and fixtures, as they were when it was seen or as its approved fix
 * leaves them. So a commit that only skips, deletes or weakens one of them fixes nothing.
 */
export async function withTestsOfBug(
  repository: Repository,
  bug: Failure & Pick<FrozenReproducer, 'commit' | 'approved'>,
  { commit, patch = null }: { commit: string; patch?: string | null },
): Promise<string | null> {
  const { approved } = bug;
  const seenOn = await treeOf(repository, bug.commit);
  const files = seenOn ? testFilesOf(bug, await repository.listFiles(seenOn)) : [];
  const listed = new Set(bug.identity?.tests.flatMap(({ file }) => file ?? []));
  const inline = [...listed].filter((path) => guardsOf(path)?.inlineTests && !isTestPath(path));
  const target = files.length + inline.length > 0 && (await treeOf(repository, commit, patch));
  if (!seenOn || !target) return patch;
  const support = await changedSupport(repository, { from: seenOn, to: target }, { ...bug, tests: files });
  const source = (approved && (await treeOf(repository, approved.provenOn, approved.patch))) ?? seenOn;
  const whole = [...files, ...support];
  const tree = await treeOf(repository, target, whole.length > 0 ? await repository.diff(target, source, whole) : null);
  return (await repository.diff(commit, await withInlineTests(repository, inline, tree ?? target, source))) || null;
}

/** `patch`, and with it the undoing of all that may have altered the reproducer's check. Null if nothing may have. */
export async function withOldChecks(
  repository: Repository,
  bug: Failure & Pick<FrozenReproducer, 'commit' | 'approved'>,
  { commit, patch = null }: { commit: string; patch?: string | null },
): Promise<string | null> {
  const [seenOn, target] = [await treeOf(repository, bug.commit), await treeOf(repository, commit, patch)];
  if (!seenOn || !target) return null;
  // A person has judged the files that are as an approved fix leaves them.
  const approved = bug.approved && (await treeOf(repository, bug.approved.provenOn, bug.approved.patch));
  const unjudged = new Set(await repository.changedPaths(approved ?? seenOn, target));
  const changed = (await repository.changedPaths(seenOn, target)).filter((path) => unjudged.has(path));
  const graph = LoadGraph.of(repository, seenOn);
  const suspects: string[] = [];
  for (const path of namedFirst(changed, `${bug.script}\n${bug.output ?? ''}`).slice(0, MAX_FILES)) {
    const [before, after] = await Promise.all([repository.readFile(seenOn, path), repository.readFile(target, path)]);
    const status = before === null ? 'added' : after === null ? 'removed' : 'modified';
    const file = { path, status, before: before ?? '', after: after ?? '' };
    if (await mayChangeCheck(graph, file, bug)) suspects.push(path);
  }
  const tree =
    suspects.length > 0 && (await treeOf(repository, target, await repository.diff(target, seenOn, suspects)));
  return tree ? repository.diff(commit, tree) : null;
}
