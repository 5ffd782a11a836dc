import type { Workspace } from '@/runner/workspace/types';
import { isSource, isTest, type Change } from '../changes/changes';
import type { ControlChange } from './controls';
import { isInside } from '@/runner/git/is-inside';

/** The trees that a proof compares. Most patches make several of them the same, and those share their runs. */
export interface Sides {
  base: string;
  /** The patch as it would be pushed. */
  whole: string;
  /** Its changes to tests and controls: all but the fix. */
  withoutFix: string;
  /** The fix and the patch's tests, under the base's controls. */
  patched: string;
  /** The fix, under the base's tests and controls. */
  fixOnly: string;
  /** The patch's tests without the fix, under the base's controls. */
  testsOnly: string;
}

/** A folder that the project names counts as tests, unless it holds the whole fix too: then its tests lie among its source. */
function testsAmong(changes: Change[], folders: string[] = []): (change: Change) => boolean {
  const isNamed = (path: string) => folders.some((folder) => isInside(path, folder));
  const apart = changes.some((change) => isSource(change) && !isNamed(change.path));
  return (change) => isTest(change) || (apart && isNamed(change.path));
}

/** A patch's tests and its fix. What is in neither is a control. */
export function splitPatch(changes: Change[], controls: ControlChange[], testFolders?: string[]) {
  const others = changes.filter(({ path }) => !controls.some((control) => control.path === path));
  const belongsToTests = testsAmong(changes, testFolders);
  return { tests: others.filter(belongsToTests), fix: others.filter((change) => !belongsToTests(change)) };
}

const pathsOf = (changes: Change[]) => [...new Set(changes.map(({ path }) => path))];

/** A tree with some files as another has them. Null where a file and a folder change places, which ties two paths together. */
export async function withFilesOf({ repository }: Workspace, tree: string, other: string, paths: string[]) {
  if (paths.length === 0) return tree;
  const applied = await repository.applyPatch(tree, await repository.diff(tree, other, paths));
  return 'tree' in applied ? applied.tree : null;
}

export async function makeSides(
  workspace: Workspace,
  whole: string,
  changes: Change[],
  controls: ControlChange[],
): Promise<Sides> {
  const { repository, config, base: commit } = workspace;
  const base = (await repository.git(['rev-parse', `${commit}^{tree}`])).trim();
  const { tests, fix } = splitPatch(changes, controls, config.testFolders);
  const restored = Object.fromEntries(controls.flatMap(({ path, restored: text }) => (text ? [[path, text]] : [])));

  async function pick(chosen: Change[], given: Record<string, string> = {}): Promise<string> {
    const paths = pathsOf(chosen);
    const isAll = paths.length === pathsOf(changes).length;
    const tree = (isAll ? null : await withFilesOf(workspace, base, whole, paths)) ?? whole;
    const isPartOfFile = (change: Change) =>
      changes.some((other) => other.path === change.path && !chosen.includes(other));
    const files = { ...given };
    for (const change of chosen) if (change.alone && isPartOfFile(change)) files[change.path] = change.alone;
    return Object.keys(files).length === 0 ? tree : repository.writeTree(tree, files);
  }

  return {
    base,
    whole,
    withoutFix: await pick(changes.filter((change) => !fix.includes(change))),
    patched: await pick([...fix, ...tests], restored),
    fixOnly: await pick(fix, restored),
    testsOnly: await pick(tests),
  };
}
