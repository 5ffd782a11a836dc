import { mkdir, symlink } from 'node:fs/promises';
import { join } from 'node:path';
import { remember } from '@/runner/job/remember';
import type { Repository } from '@/runner/git/repository';
import { gitReason } from '../git/run-git';
import { snapshotWorktree, writeWorktree } from '../git/write-worktree';
import type { Attempted, Unprepared } from '../job/attempted';
import { Blocked } from '../job/blocked';
import { canOverlay, LAYERS } from '../sandbox/overlay';
import { copyTree } from './copy-tree';
import { createDependencies, isInstalled, type DependencyRequest } from './dependencies/create-dependencies';
import { createHolder } from './dependencies/holds';
import { lendManifests } from './dependencies/lend-manifests';
import { runSetup } from './dependencies/run-setup';
import { createKeptBuilds } from './kept-builds';
import type { CheckoutState } from './launch';
import { areasOfLayer, createLayout, worktreeOf, type Layout } from './layout';
import { preparationFor } from './preparation';
import { createDiscarder } from './remove-tree';
import { runCommand } from './run-command';
import { writeStandIns } from './run-from-source';
import { runStep } from './run-step';
import { listFilesIn, readFileIn, writeFileIn } from './safe-files';
import type { JobEnvironment } from './job-environment';
import type { Checkout, CheckoutRequest, PreparationStep, Workspace } from './types';

type Wanted = Omit<DependencyRequest, 'setup' | 'setupIsDetected'> & Pick<CheckoutRequest, 'shortcuts'>;

export function createCheckouts(job: JobEnvironment, repository: Repository): Workspace['withCheckout'] {
  const sets = createDependencies(job, repository);
  const preparationOf = remember(256, (commit: string) => preparationFor(job, commit));
  const resolve = remember(256, (name: string) => resolveCommit(repository, name));
  const buildOnce = createKeptBuilds(job, repository);
  /** Of set-ups that run in the checkout itself, by tree. */
  const failedSetups = new Map<string, Unprepared>();
  /** What the base needs stays on disk until the job ends. */
  const baseHolder = createHolder(job.folders.job);
  const discard = createDiscarder();
  let made = 0;

  async function dependenciesOf(
    wanted: Wanted,
    onLender?: (commit: string) => void,
  ): Promise<Attempted<string | null>> {
    const { setup, setupIsDetected } = await preparationOf(wanted.commit);
    const shortcut = wanted.shortcuts?.dependencies;
    if (!setup) return { ok: true, value: null };
    if (!shortcut) return sets.own({ ...wanted, setup, setupIsDetected });
    if (shortcut === 'none') {
      wanted.onStep?.('dependencies');
      return { ok: true, value: null };
    }
    // So that there is something to borrow.
    await dependenciesOf({ commit: job.base, tree: job.base, patch: null, quiet: true, holder: baseHolder });
    const lent = await sets.borrowed({ ...wanted, setup, setupIsDetected });
    if (lent) onLender?.(lent.commit);
    return { ok: true, value: lent?.set ?? null };
  }

  async function makeReady(layout: Layout, wanted: Wanted): Promise<Attempted<CheckoutState>> {
    const { commit, tree, patch, quiet, shortcuts = {}, holder, onWork } = wanted;
    const steps = new Set<PreparationStep>();
    const onStep = (step: PreparationStep) => (steps.add(step), wanted.onStep?.(step));
    let lender = commit;
    const found = await dependenciesOf({ ...wanted, onStep }, (other) => (lender = other));
    if (!found.ok) return found;
    const dependencies = found.value;
    const overlaid = dependencies !== null && (await canOverlay(job.sandbox, job.folders.job));
    if (overlaid) await layUnder(layout, dependencies);
    const checkout: CheckoutState = { job, layout, commit, patch, below: overlaid ? dependencies : null, onWork };

    const { setup, build } = await preparationOf(commit);
    const ownSetup = dependencies || shortcuts.dependencies ? undefined : setup;
    // An old commit may have been built by a tool that is not detected, and then needs the stand-ins as much.
    if (shortcuts.fromSource && (build || job.config.build)) onStep('fromSource');
    const write = async () => {
      // Laid under the checkout or copied into it, the set is out of reach of every write.
      if (dependencies && !overlaid) await copyTree(dependencies, layout.layer);
      return writeWorktree(job.git, worktreeOf(layout), { commit, tree, objectFolders: job.objectFolders });
    };
    const prepare = async (): Promise<Unprepared | null> => {
      const failedBefore = ownSetup && failedSetups.get(tree);
      if (failedBefore) return failedBefore;
      if (lender !== commit) await lendManifests(job, layout, tree, lender);
      if (ownSetup) {
        onStep('setup');
        const failure = await runSetup(checkout, ownSetup, quiet);
        if (failure) return (failedSetups.set(tree, failure), failure);
      }
      if (steps.has('fromSource')) return writeStandIns(job, layout, tree).then(() => null);
      if (!build) return null;
      onStep('build');
      return runStep(checkout, { step: 'build', command: build, quiet });
    };
    const isExact = !steps.has('dependencies') && !steps.has('fromSource');
    const failure = await (isExact && (ownSetup || build) && job.sandbox.kind !== 'none'
      ? buildOnce({ commit, tree, setup, build, dependencies, overlaid }, checkout, holder, { write, prepare })
      : write().then(prepare));
    return failure ? { ok: false, failure } : { ok: true, value: checkout };
  }

  return async ({ commit: name, patch: given, quiet = false, ...request }, work) => {
    job.signal.throwIfAborted();
    const commit = await resolve(name);
    const patch = given || null;
    const applied = patch === null ? { tree: commit } : await repository.applyPatch(commit, patch);
    if ('problem' in applied) {
      const reason = `The patch does not apply to ${commit.slice(0, 7)}: ${applied.problem}.`;
      return { ok: false, failure: { step: 'patch', reason, run: null } };
    }
    const { tree } = applied;

    const holder = tree === job.base ? baseHolder : createHolder(job.folders.job);
    const layout = await createLayout(job, join(job.folders.job, String(++made)));
    try {
      const ready = await makeReady(layout, { ...request, commit, tree, patch, quiet, holder });
      return ready.ok ? { ok: true, value: await work(checkoutAt(ready.value)) } : ready;
    } finally {
      await discard(layout.folder);
      if (holder !== baseHolder) await holder.release();
    }
  };
}

export async function resolveCommit(repository: Repository, name: string): Promise<string> {
  try {
    return (await repository.git(['rev-parse', '--verify', '--end-of-options', `${name}^{commit}`])).trim();
  } catch (error) {
    gitReason(error);
    throw new Blocked(
      `The commit ${name} is not in the repository. If its history was rewritten, start the issue again.`,
    );
  }
}

async function layUnder({ folder }: Layout, set: string): Promise<void> {
  await Promise.all([symlink(set, join(folder, LAYERS.lower)), mkdir(join(folder, LAYERS.merged))]);
}

function checkoutAt(checkout: CheckoutState): Checkout {
  const { job, layout, commit, patch, below } = checkout;
  const { host, inside } = layout;
  const whileLive = async <T>(act: () => Promise<T>) => {
    job.signal.throwIfAborted();
    return act();
  };
  const readDependency = (path: string) => (below === null ? null : readFileIn(areasOfLayer(below).root, path));
  return {
    commit,
    patch,
    host: { root: host.root, scratch: host.scratch },
    inside: { root: inside.root, scratch: inside.scratch, tools: inside.tools },
    run: (command) => runCommand(checkout, command),
    readFile: (area, path) =>
      whileLive(async () => (await readFileIn(host[area], path)) ?? (area === 'root' ? readDependency(path) : null)),
    listFiles: (area, folder) => whileLive(() => listFilesIn(host[area], folder)),
    writeFile: (path, content) => whileLive(() => writeFileIn(host.root, path, content)),
    snapshot: () => snapshotWorktree(job.git, worktreeOf(layout), isInstalled),
  };
}
