import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rename, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Repository } from '@/runner/git/repository';
import type { Attempted } from '@/runner/job/attempted';
import { listChanges, writeWorktree } from '../../git/write-worktree';
import { oneAtATime } from '../../job/one-at-a-time';
import { logLine } from '../../job/recorder';
import { createLayout, worktreeOf, type Layout } from '../layout';
import type { Preparation } from '../preparation';
import { DEPENDENCY_RULES } from '../project-support';
import { removeTree } from '../remove-tree';
import type { JobEnvironment } from '../job-environment';
import type { CheckoutRequest } from '../types';
import { createAtHand, type Lent } from './at-hand';
import { createCacheKeys, sha256 } from './cache-key';
import { createFailedSetups } from './failed-setups';
import type { Holder } from './holds';
import { noteInstallTime, withLimitForOldCommits } from './install-time';
import { runSetup } from './run-setup';
import { seedSet } from './seed';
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

export interface DependencyRequest
  extends Pick<Preparation, 'setupIsDetected'>, Pick<CheckoutRequest, 'onStep' | 'onWork'> {
  setup: string;
  commit: string;
  patch: string | null;
  tree: string;
  quiet: boolean;
  /** Keeps the set on disk for as long as it is used. */
  holder: Holder;
}

interface Stored {
  set: string;
  key: string;
}

const storeOf = ({ folders }: JobEnvironment) => join(folders.project, 'dependencies');
/** A set that started from another has had only part of the warm-up, so it has a key under which no job looks for its base's. */
const seededKey = (key: string) => sha256(`seeded ${key}`);
const isCacheable = (set: string) => !existsSync(join(set, NOT_CACHEABLE));
const installsOwnCode = (setup: string) => DEPENDENCY_RULES.some((rules) => rules.installsOwnCode?.test(setup));

export function createDependencies(job: JobEnvironment, repository: Repository) {
  const keyOf = createCacheKeys(job);
  const inTurn = oneAtATime();
  const failed = createFailedSetups(repository);
  const atHand = createAtHand(storeOf(job), repository);
  let baseSet: string | undefined;

  async function keysOf({ commit, tree, setup }: DependencyRequest) {
    const ofCommit = await keyOf(commit, setup);
    const ofTree = tree === commit ? ofCommit : await keyOf(tree, setup);
    // A set-up runs the project's scripts. So a patch either takes no part in it, or gets a set that nothing else uses.
    const shared = ofTree === ofCommit;
    // The base always gets a try of its own, since the whole job hangs on it.
    const failureKey = shared ? `${commit === job.base} ${ofCommit}` : `patched ${ofTree}`;
    return { shared, key: shared ? ofCommit : sha256(ofCommit + tree), failureKey };
  }

  const isOfBase = ({ commit }: DependencyRequest, shared: boolean) => shared && commit === job.base;

  async function onDisk(wanted: DependencyRequest, { key, shared }: Awaited<ReturnType<typeof keysOf>>) {
    for (const name of isOfBase(wanted, shared) ? [key] : [key, seededKey(key)]) {
      const set = await findSet(storeOf(job), name, wanted.holder);
      if (set) return { set, key: name };
    }
    return null;
  }

  /** Only detected set-ups are known to put nothing of the project's own code into a store. */
  async function seedFor({ commit, holder, setupIsDetected }: DependencyRequest): Promise<string | undefined> {
    const { base, config, detected } = job;
    if (!setupIsDetected || !config.setup || config.setup !== detected.commands.setup) return undefined;
    atHand.add(base, await keyOf(base, config.setup));
    return (await atHand.nearest(commit, holder))?.set;
  }

  /** Gives the folder of a checkout's own dependencies, or null if its set-up has to run in the checkout itself. */
  async function own(wanted: DependencyRequest): Promise<Attempted<string | null>> {
    if (installsOwnCode(wanted.setup)) return { ok: true, value: null };
    const keys = await keysOf(wanted);
    const { shared, key, failureKey } = keys;
    const request = shared ? { ...wanted, tree: wanted.commit, patch: null } : wanted;
    const got = await inTurn(shared ? key : failureKey, async (): Promise<Attempted<Stored>> => {
      const stored = await onDisk(wanted, keys);
      if (stored) return { ok: true, value: stored };
      const failure = await failed.find(failureKey, request.tree);
      if (failure) return { ok: false, failure };
      wanted.onStep?.('setup');
      const installed = await install(
        wanted.commit === job.base ? job : await withLimitForOldCommits(job, baseSet),
        key,
        request,
        isOfBase(wanted, shared) ? undefined : await seedFor(wanted),
      );
      if (!installed.ok) failed.add(failureKey, request.tree, installed.failure);
      return installed;
    });
    if (!got.ok) return got;
    const { set } = got.value;
    if (!isCacheable(set)) return { ok: true, value: null };
    if (shared) atHand.add(wanted.commit, got.value.key);
    if (isOfBase(wanted, shared)) baseSet = set;
    return { ok: true, value: set };
  }

  /** Installs nothing: gives the checkout's own dependencies if they are on disk, and else the nearest, or none. */
  async function borrowed(wanted: DependencyRequest): Promise<Lent | null> {
    const stored = await onDisk(wanted, await keysOf(wanted));
    if (stored && isCacheable(stored.set)) return { set: stored.set, commit: wanted.commit };
    wanted.onStep?.('dependencies');
    return atHand.nearest(wanted.commit, wanted.holder);
  }

  return { own, borrowed };
}

async function install(
  job: JobEnvironment,
  plainKey: string,
  wanted: DependencyRequest,
  seed?: string,
): Promise<Attempted<Stored>> {
  const { commit, patch, tree, setup, quiet } = wanted;
  // Installed where it will stay: with no sandbox to give it a fixed path, a virtual environment cannot be moved.
  const set = await newSetFolder(storeOf(job), wanted.holder);
  const layout = await createLayout(job, await mkdtemp(join(job.folders.job, 'setup-')), set);
  const worktree = worktreeOf(layout);
  const started = Date.now();
  let published = false;
  try {
    const seeded = seed !== undefined && (await seedSet(seed, set, job.config.workdir));
    await writeWorktree(job.git, worktree, { commit, tree, objectFolders: job.objectFolders });
    const failure = await runSetup(
      { job, layout, commit, patch, below: null, onWork: wanted.onWork },
      setup,
      quiet,
      seeded,
    );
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

    await noteInstallTime(set, Date.now() - started);
    const key = seeded ? seededKey(plainKey) : plainKey;
    const value = { key, set: await publishSet(storeOf(job), key, set, wanted.holder) };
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
