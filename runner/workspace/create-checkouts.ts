import { mkdir, symlink } from 'node:fs/promises';
import { join } from 'node:path';
import { remember } from '@/runner/job/remember';
import type { Repository } from '@/runner/git/repository';
import { gitReason } from '../git/run-git';
import { snapshotWorktree, writeWorktree } from '../git/write-worktree';
import { Blocked } from '../job/blocked';
import { canOverlay, LAYERS } from '../sandbox/overlay';
import { createBaseBuild } from './base-build';
import { copyTree } from './copy-tree';
import { createDependencies, isInstalled } from './dependencies/create-dependencies';
import { runSetup } from './dependencies/run-setup';
import type { CheckoutState } from './launch';
import { areasOfLayer, createLayout, worktreeOf, type Layout } from './layout';
import { preparationFor } from './preparation';
import { createDiscarder } from './remove-tree';
import { runCommand } from './run-command';
import { runStep } from './run-step';
import { listFilesIn, readFileIn, writeFileIn } from './safe-files';
import type { JobEnvironment } from './job-environment';
import type { Checkout, Workspace } from './types';

export function createCheckouts(job: JobEnvironment, repository: Repository): Workspace['withCheckout'] {
  const dependenciesFor = createDependencies(job);
  const preparationOf = remember(256, (commit: string) => preparationFor(job, commit));
  const resolve = remember(256, (name: string) => resolveCommit(repository, name));
  const buildBase = createBaseBuild(job);
  const discard = createDiscarder();
  let made = 0;

  return async ({ commit: name, patch: given, quiet = false }, work) => {
    job.signal.throwIfAborted();
    const commit = await resolve(name);
    const patch = given || null;
    const applied = patch === null ? { tree: commit } : await repository.applyPatch(commit, patch);
    if ('problem' in applied) {
      const reason = `The patch does not apply to ${commit.slice(0, 7)}: ${applied.problem}.`;
      return { ok: false, failure: { step: 'patch', reason, run: null } };
    }
    const { tree } = applied;

    const { setup, build, setupIsDetected } = await preparationOf(commit);
    const found = setup ? await dependenciesFor({ setup, setupIsDetected, commit, patch, tree, quiet }) : null;
    if (found?.ok === false) return found;
    const dependencies = found?.value ?? null;

    const layout = await createLayout(job, join(job.folders.job, String(++made)));
    try {
      const overlaid = dependencies !== null && (await canOverlay(job.sandbox, job.folders.job));
      if (overlaid) await layUnder(layout, dependencies);
      const checkout: CheckoutState = { job, layout, commit, patch, below: overlaid ? dependencies : null };
      const ownSetup = dependencies ? undefined : setup;
      const prepare = async () => {
        // Laid under the checkout or copied into it, the set is out of reach of every write.
        if (dependencies && !overlaid) await copyTree(dependencies, layout.layer);
        await writeWorktree(job.git, worktreeOf(layout), { commit, tree, objectFolders: job.objectFolders });
        return (
          (ownSetup ? await runSetup(checkout, ownSetup, quiet) : null) ??
          (build ? await runStep(checkout, { step: 'build', command: build, quiet }) : null)
        );
      };
      const isReusable = tree === job.base && (ownSetup || build) && job.sandbox.kind !== 'none';
      const failure = await (isReusable ? buildBase(layout, prepare) : prepare());
      if (failure) return { ok: false, failure };
      return { ok: true, value: await work(checkoutAt(checkout)) };
    } finally {
      await discard(layout.folder);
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
