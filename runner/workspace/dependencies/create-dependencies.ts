import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rename, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Attempted } from '@/runner/job/attempted';
import { listChanges, writeWorktree } from '../../git/write-worktree';
import { logLine } from '../../job/recorder';
import { createLayout, worktreeOf, type Layout } from '../layout';
import type { Preparation } from '../preparation';
import { DEPENDENCY_RULES } from '../project-support';
import { removeTree } from '../remove-tree';
import type { JobEnvironment } from '../job-environment';
import { createCacheKeys, sha256 } from './cache-key';
import { runSetup } from './run-setup';
import { findSet, newSetFolder, publishSet } from './store';

const VENDORED = /(?:^|\/)vendor\//;
const LOCK_FILE = /[.-]lock(?:b|\.json|\.yaml)?$/;

const isDependencyPath = (path: string) =>
  VENDORED.test(path) || DEPENDENCY_RULES.some(({ installed }) => installed?.test(path));
const isByProduct = (path: string) =>
  LOCK_FILE.test(path) || DEPENDENCY_RULES.some(({ byProducts }) => byProducts?.test(path));

/** Whether a new file is one that package managers and interpreters leave behind. */
export const isInstalled = (path: string) => isDependencyPath(path) || isByProduct(path);

/** In place of a set: this set-up does more than install dependencies. */
const NOT_CACHEABLE = 'not-cacheable';

export interface DependencyRequest extends Pick<Preparation, 'setupIsDetected'> {
  setup: string;
  commit: string;
  patch: string | null;
  tree: string;
  quiet: boolean;
}

const storeOf = ({ folders }: JobEnvironment) => join(folders.project, 'dependencies');

/** Gives the folder of a checkout's dependencies, or null if its set-up has to run in the checkout itself. */
export function createDependencies(job: JobEnvironment) {
  const keyOf = createCacheKeys(job);
  const underway = new Map<string, Promise<Attempted<string>>>();

  async function obtain(key: string, wanted: DependencyRequest): Promise<Attempted<string>> {
    const set = await findSet(storeOf(job), key);
    return set ? { ok: true, value: set } : install(job, key, wanted);
  }

  return async (wanted: DependencyRequest): Promise<Attempted<string | null>> => {
    if (DEPENDENCY_RULES.some(({ installsOwnCode }) => installsOwnCode?.test(wanted.setup))) {
      return { ok: true, value: null };
    }
    const { commit, tree, setup } = wanted;
    const ofCommit = await keyOf(commit, setup);
    // A set-up runs the project's scripts. So a patch either takes no part in it, or gets a set that nothing else uses.
    const shared = tree === commit || (await keyOf(tree, setup)) === ofCommit;
    const key = shared ? ofCommit : sha256(ofCommit + tree);
    const request = shared ? { ...wanted, tree: commit, patch: null } : wanted;

    const other = underway.get(key);
    const own = other ? other.then((got) => (got.ok ? got : obtain(key, request))) : obtain(key, request);
    underway.set(key, own);
    const got = await own.finally(() => underway.get(key) === own && underway.delete(key));
    return got.ok && existsSync(join(got.value, NOT_CACHEABLE)) ? { ok: true, value: null } : got;
  };
}

async function install(job: JobEnvironment, key: string, wanted: DependencyRequest): Promise<Attempted<string>> {
  const { commit, patch, tree, setup, quiet } = wanted;
  // Installed where it will stay: with no sandbox to give it a fixed path, a virtual environment cannot be moved.
  const set = await newSetFolder(storeOf(job));
  const layout = await createLayout(job, await mkdtemp(join(job.folders.job, 'setup-')), set);
  const worktree = worktreeOf(layout);
  let published = false;
  try {
    await writeWorktree(job.git, worktree, { commit, tree, objectFolders: job.objectFolders });
    const failure = await runSetup({ job, layout, commit, patch, below: null }, setup, quiet);
    if (failure) return { ok: false, failure };

    const { added, changed } = await listChanges(job.git, worktree);
    const isDependency = (path: string) =>
      isDependencyPath(path) ||
      DEPENDENCY_RULES.some(({ markerFile }) => markerFile && existsSync(join(worktree.root, path, markerFile)));
    const built = [...added.filter((path) => !isDependency(path)), ...changed].find((path) => !isByProduct(path));
    if (built && !wanted.setupIsDetected) {
      logLine(
        job.recorder,
        `The set-up also writes ${built}, so it runs in every checkout. Moving that part to "build" is faster.`,
      );
      await removeTree(set);
      await mkdir(set);
      await writeFile(join(set, NOT_CACHEABLE), '');
    } else await keepOnly(layout, added.filter(isDependency));

    const value = await publishSet(storeOf(job), key, set);
    published = true;
    return { ok: true, value };
  } finally {
    await Promise.all([removeTree(layout.folder), published || removeTree(set)]);
  }
}

/** Takes the source out of a worktree, and leaves the dependencies in their places. */
async function keepOnly({ folder, host }: Layout, paths: string[]): Promise<void> {
  const source = join(folder, 'source');
  await rename(host.root, source);
  await mkdir(host.root);
  for (const path of paths.map((entry) => entry.replace(/\/$/, ''))) {
    await mkdir(dirname(join(host.root, path)), { recursive: true });
    await rename(join(source, path), join(host.root, path));
  }
}
