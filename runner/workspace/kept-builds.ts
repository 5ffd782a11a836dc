import { copyFile, mkdir, readFile, stat } from 'node:fs/promises';
import { basename, delimiter, join } from 'node:path';
import { HISTORY_FILES } from '../git/job-repository';
import type { Repository } from '../git/repository';
import type { Unprepared } from '../job/attempted';
import { oneAtATime } from '../job/one-at-a-time';
import { commandEnv } from './command-env';
import { copyTree } from './copy-tree';
import { sha256 } from './dependencies/cache-key';
import type { Holder } from './dependencies/holds';
import { findSet, newSetFolder, publishSet } from './dependencies/store';
import type { JobEnvironment } from './job-environment';
import { INSIDE } from './job-view';
import type { Layout } from './layout';
import { removeTree } from './remove-tree';
import { writeFileIn } from './safe-files';

/** A commit with no patch, and how it is made ready. */
export interface Build {
  commit: string;
  setup: string | undefined;
  build: string | undefined;
  /** The set of dependencies that it is built with, and whether that lies under it or is copied into it. */
  dependencies: string | null;
  overlaid: boolean;
}

type Files = Pick<Layout, 'layer' | 'index'>;
type Prepare = () => Promise<Unprepared | null>;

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

/**
 * A commit is checked out many times, by many jobs. The first checkout is prepared, and the others get a copy of it as it was
 * before any other command ran. Only for a sandbox, where every checkout has the same path: a build may have written it down.
 */
export function createKeptBuilds(job: JobEnvironment, repository: Repository) {
  const store = join(job.folders.project, 'builds');
  const inTurn = oneAtATime();
  let surroundings: Promise<unknown> | undefined;

  async function keep(key: string, layout: Layout, holder: Holder): Promise<void> {
    const set = await newSetFolder(store, holder);
    // A build that left a file which cannot be read, or for which the disk has no room, runs again in each checkout.
    await copy(layout, filesOf(set)).then(
      () => publishSet(store, key, set, holder),
      () => removeTree(set),
    );
  }

  return async (build: Build, layout: Layout, holder: Holder, prepare: Prepare): ReturnType<Prepare> => {
    const own = { ...build, dependencies: build.dependencies && basename(build.dependencies) };
    const key = sha256(JSON.stringify([own, await (surroundings ??= surroundingsOf(job, repository))]));
    // The next job tries again for a submodule or LFS content that this one could not fetch.
    const ofThisJob = sha256(key + job.folders.job);
    const { kept, failure = null } = await inTurn(key, async () => {
      const kept = (await findSet(store, key, holder)) ?? (await findSet(store, ofThisJob, holder));
      if (kept) return { kept };
      const failure = await prepare();
      if (!failure) await keep(job.git.origin?.hasFailed ? ofThisJob : key, layout, holder);
      return { failure };
    });
    if (kept) await copy(filesOf(kept), layout).then(() => renewHistory(job, layout));
    return failure;
  };
}
