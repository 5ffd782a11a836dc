import { copyFile, mkdir, readFile, stat, writeFile } from 'node:fs/promises';
import { basename, delimiter, join } from 'node:path';
import { isTestPath } from '@/lib/domain/patch';
import { HISTORY_FILES } from '../git/job-repository';
import type { Repository } from '../git/repository';
import { writeFiles } from '../git/write-worktree';
import type { Unprepared } from '../job/attempted';
import { oneAtATime } from '../job/one-at-a-time';
import { commandEnv } from './command-env';
import { copyTree } from './copy-tree';
import { sha256 } from './dependencies/cache-key';
import type { Holder } from './dependencies/holds';
import { findSet, newSetFolder, publishSet } from './dependencies/store';
import type { JobEnvironment } from './job-environment';
import { INSIDE } from './job-view';
import type { CheckoutState } from './launch';
import { worktreeOf, type Layout } from './layout';
import { removeTree } from './remove-tree';
import { writeFileIn } from './safe-files';
import { isUnread, watchReads, type Reads } from './unread-tests';

/** A commit, perhaps with a patch, and how it is made ready. */
export interface Build {
  commit: string;
  tree: string;
  setup: string | undefined;
  build: string | undefined;
  /** The set of dependencies that it is built with, and whether that lies under it or is copied into it. */
  dependencies: string | null;
  overlaid: boolean;
}

type Files = Pick<Layout, 'layer' | 'index'>;

interface Steps {
  /** Writes the worktree, and gives the submodules and LFS files that it could fill. */
  write(): Promise<string[]>;
  /** Runs the set-up and the build in it. */
  prepare(): Promise<Unprepared | null>;
}

const READS = 'reads.json';

const filesOf = (set: string): Files => ({ layer: join(set, 'layer'), index: join(set, 'index') });

async function copy(from: Files, to: Files): Promise<void> {
  await mkdir(to.layer, { recursive: true });
  await copyFile(from.index, to.index);
  await copyTree(from.layer, to.layer);
}

/** What decides a build, beside its commit, its commands and its dependencies. */
async function surroundingsOf(job: JobEnvironment, repository: Repository) {
  const { config, sandbox, toolchainPath } = job;
  // Installing or upgrading a program changes the folder that it is in.
  const programs = [...toolchainPath, ...sandbox.toolchainEnv.PATH.split(delimiter)].map(
    async (folder) => (await stat(folder).catch(() => null))?.mtimeMs,
  );
  return [
    [process.version, process.arch, sandbox.kind, config.workdir, config.network],
    commandEnv(job, INSIDE, { network: config.network }),
    await Promise.all(programs),
    // Builds take their version from tags.
    await repository.git(['for-each-ref', 'refs/tags']),
  ];
}

/** The branches have moved since the build was kept, and the objects that they named may be gone. */
async function renewHistory({ git }: JobEnvironment, { host }: Layout): Promise<void> {
  for (const name of HISTORY_FILES) {
    const text = await readFile(join(git.path, name), 'utf8').catch(() => null);
    // It fails only where the build has put a link in the way, which leaves git as broken as it was for the first checkout.
    if (text !== null) await writeFileIn(host.root, `.git/${name}`, text).catch(() => {});
  }
}

interface Change {
  path: string;
  mode: string;
  blob: string;
}

async function changesOf(repository: Repository, { commit, tree }: Build): Promise<Change[]> {
  const listing = tree === commit ? '' : await repository.git(['diff-tree', '-r', '-z', '--no-renames', commit, tree]);
  const entries = [...listing.matchAll(/:\d+ (\d+) \w+ (\w+) \w+\0([^\0]+)\0/g)];
  return entries.map(([, mode = '', blob = '', path = '']) => ({ path, mode, blob }));
}

/** A test that is added or changed, as a plain file. */
const isTestChange = ({ path, mode }: Change) => mode.startsWith('100') && isTestPath(path);

async function changeTests({ git }: JobEnvironment, layout: Layout, tests: Change[]): Promise<void> {
  if (tests.length === 0) return;
  await writeFiles(git, worktreeOf(layout), tests);
  await writeFileIn(layout.host.root, '.git/index', await readFile(layout.index)).catch(() => {});
}

/**
 * A tree is checked out many times, by many jobs. The first checkout is prepared, and the others get a copy of it as it was
 * before any other command ran. So does a tree that differs from it only by tests at which its build did not look.
 * Only for a sandbox, where every checkout has the same path: a build may have written it down.
 */
export function createKeptBuilds(job: JobEnvironment, repository: Repository) {
  const inTurn = oneAtATime();
  let surroundings: Promise<unknown> | undefined;
  /** What this job could fetch for a tree, once something has been out of reach. The next job tries again. */
  const fetched = new Map<string, string[]>();
  // The many patches of a search must not push the commits out.
  const storeOf = (changes: Change[]) => join(job.folders.project, changes.length > 0 ? 'patched-builds' : 'builds');

  return async (build: Build, checkout: CheckoutState, holder: Holder, steps: Steps): Promise<Unprepared | null> => {
    const { layout } = checkout;
    const { tree, dependencies, ...rest } = build;
    const own = [
      rest,
      dependencies && basename(dependencies),
      await (surroundings ??= surroundingsOf(job, repository)),
    ];
    const keyOf = (changes: Change[]) => sha256(JSON.stringify([own, changes, fetched.get(tree)]));
    const changes = await changesOf(repository, build);
    const [tests, code] = [changes.filter(isTestChange), changes.filter((change) => !isTestChange(change))];

    async function find() {
      const same = await findSet(storeOf(changes), keyOf(changes), holder);
      if (same || tests.length === 0) return same && { set: same, tests: [] };
      const set = await findSet(storeOf(code), keyOf(code), holder);
      const reads: Reads = set ? JSON.parse(await readFile(join(set, READS), 'utf8').catch(() => '{}')) : {};
      return set && tests.every(({ path }) => isUnread(reads, path)) ? { set, tests } : null;
    }

    async function prepareAndKeep(): Promise<Unprepared | null> {
      // Dependencies that lie in the checkout itself would be copied for each patch.
      if (changes.length > 0 && build.setup && !build.overlaid) return steps.prepare();
      const readsOf = tests.length === 0 ? await watchReads(checkout, [...(await job.trees.list(tree)).keys()]) : null;
      const failure = await steps.prepare();
      if (failure) return failure;
      const reads = JSON.stringify((await readsOf?.()) ?? {});
      const set = await newSetFolder(storeOf(changes), holder);
      // A build that left a file which cannot be read, or for which the disk has no room, runs again in each checkout.
      await copy(layout, filesOf(set))
        .then(() => writeFile(join(set, READS), reads))
        .then(
          () => publishSet(storeOf(changes), keyOf(changes), set, holder),
          () => removeTree(set),
        );
      return null;
    }

    const { kept, failure = null } = await inTurn(tree, async () => {
      const kept = await find();
      if (kept) return { kept };
      const filled = await steps.write();
      if (job.git.origin?.hasFailed) fetched.set(tree, filled);
      const asIncomplete = fetched.has(tree) ? await find() : null;
      if (!asIncomplete) return { failure: await prepareAndKeep() };
      await removeTree(layout.layer);
      return { kept: asIncomplete };
    });
    if (!kept) return failure;
    await copy(filesOf(kept.set), layout);
    await renewHistory(job, layout);
    await changeTests(job, layout, kept.tests);
    return null;
  };
}
