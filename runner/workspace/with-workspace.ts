import { setMaxListeners } from 'node:events';
import { availableParallelism } from 'node:os';
import pLimit, { type LimitFunction } from 'p-limit';
import type { JobProject } from '@/lib/contracts/runner-protocol';
import type { Config } from '@/runner/ecosystems/kit/workspace';
import { openRepository } from '../git/open-repository';
import { fetchMirror } from '../git/fetch-mirror';
import { chooseRef } from '../git/remote';
import type { Recorder } from '../job/recorder';
import { createRedactor } from '../job/redaction/create-redactor';
import type { Sandbox } from '../sandbox/types';
import { createCheckouts, resolveCommit } from './create-checkouts';
import { findGuides } from './detect/guides';
import { stacksOf } from './detect/stacks';
import { withJobFolder, type Folders } from './job-folder';
import { viewForJob } from './job-view';
import { environmentsOf } from './project-support';
import { createKeptResults } from './kept-results';
import { readConfig } from './read-config';
import type { JobEnvironment } from './job-environment';
import { createTrees } from './trees';
import type { Workspace } from './types';

/** Past this, more runs at once mostly compete for the disk. */
const MAX_PARALLEL = 8;

/** By project, so that runs which may not overlap do not, even from different jobs. */
const turns = new Map<string, LimitFunction>();

export interface WorkspaceRequest {
  dataDir: string;
  sandbox: Sandbox;
  project: JobProject;
  /** The base, if not the head of the project's branch. */
  commit?: string;
  recorder: Recorder;
  signal: AbortSignal;
}

/** Fetches the project, reads its configuration, lends a workspace to `work`, and leaves no file or process behind. */
export async function withWorkspace<T>(
  request: WorkspaceRequest,
  work: (workspace: Workspace) => Promise<T>,
): Promise<T> {
  request.signal.throwIfAborted();
  const closing = new AbortController();
  const signal = AbortSignal.any([request.signal, closing.signal]);
  setMaxListeners(0, signal);
  return withJobFolder(request.dataDir, request.project.id, async (folders) => {
    try {
      return await work(await openWorkspace({ ...request, signal }, folders));
    } finally {
      // Ends any command that `work` did not wait for.
      closing.abort(new Error('The workspace is closed.'));
    }
  });
}

async function openWorkspace(request: WorkspaceRequest, folders: Folders): Promise<Workspace> {
  const { sandbox, project, commit, recorder, signal } = request;
  const { repository: git, remote } = await fetchMirror({
    url: project.repoUrl,
    credential: project.credential,
    projectFolder: folders.project,
    jobFolder: folders.job,
    signal,
  });
  const { name: branch, ref } = chooseRef(remote, project);
  const repository = openRepository(git, remote);
  const base = await resolveCommit(repository, commit ?? ref);

  const trees = createTrees(git);
  const { config, detected, commands } = await readConfig(trees, base, project.settings);
  const files = [...(await trees.list(base)).keys()];
  const guides = findGuides(files, [`${config.workdir}/`]);
  const { languages, testRunner } = detected;
  const stacks = await stacksOf(await trees.sources(base, config.workdir), languages);
  const overlaps = mayOverlap(config, sandbox);
  const turn = turns.get(project.id) ?? pLimit(1);
  if (!overlaps) turns.set(project.id, turn);

  const job: JobEnvironment = {
    ...(await viewForJob(sandbox, git, folders)),
    folders,
    git,
    trees,
    base,
    config,
    detected,
    secrets: project.secrets,
    sandbox,
    toolchainPath: await toolchainPathFor(languages, files, sandbox),
    inTurn: overlaps ? (run) => run() : turn,
    redactor: createRedactor(Object.values(project.secrets)),
    recorder,
    signal,
  };
  return {
    repository,
    base,
    config,
    method: project.method,
    inspection: { branch, head: base, languages, stacks, testRunner, guides, commands },
    parallelism: overlaps ? Math.min(availableParallelism(), MAX_PARALLEL) : 1,
    kept: createKeptResults(job),
    withCheckout: createCheckouts(job, repository),
  };
}

async function toolchainPathFor(languages: string[], files: string[], sandbox: Sandbox): Promise<string[]> {
  const folders = await Promise.all(
    environmentsOf(languages).map(async ({ toolchainFolder }) => toolchainFolder?.(files)),
  );
  const hostPath = sandbox.toolchainEnv.PATH.split(':');
  return folders.flatMap((folder) => (folder && !hostPath.includes(folder) ? [folder] : []));
}

/** Services on the host's own network would fight over their ports. */
function mayOverlap(config: Config, sandbox: Sandbox): boolean {
  const listens = config.services.length > 0 || config.app !== undefined;
  return config.parallel && !(listens && (config.network || sandbox.kind === 'none'));
}
