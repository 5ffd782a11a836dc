import { setMaxListeners } from 'node:events';
import { availableParallelism } from 'node:os';
import pLimit, { type LimitFunction } from 'p-limit';
import type { JobProject } from '@/lib/contracts/runner-protocol';
import type { Config } from '@/runner/ecosystems/kit/workspace';
import { openRepository } from '../git/open-repository';
import { fetchMirror } from '../git/fetch-mirror';
import { createOrigin } from '../git/job-repository';
import { chooseRef } from '../git/remote';
import type { Recorder } from '../job/recorder';
import { createRedactor } from '../job/redaction/create-redactor';
import type { Sandbox } from '../sandbox/types';
import { createCheckouts, resolveCommit } from './create-checkouts';
import { tellOfFallback } from './dependencies/fallbacks';
import { findGuides } from './detect/guides';
import { stacksOf } from './detect/stacks';
import { withJobFolder, type Folders } from './job-folder';
import { viewForJob } from './job-view';
import { createNotices } from './notices';
import { withOptionalBuild } from './optional-build';
import { createKeptResults } from './kept-results';
import { readConfig } from './read-config';
import type { JobEnvironment } from './job-environment';
import { chooseToolchains } from './toolchains/choose-toolchains';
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
  /** Whether the trail is told how the checkouts differ from a maintainer's. */
  explainsSetup?: boolean;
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
  const notices = createNotices(recorder, request.explainsSetup ?? false);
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

  git.origin = createOrigin(project.repoUrl, base, notices.add);

  const trees = createTrees(git);
  const { config, detected, commands } = await readConfig(trees, base, project.settings);
  const files = [...(await trees.list(base)).keys()];
  const guides = findGuides(files, [`${config.workdir}/`]);
  const { languages, testRunner } = detected;
  const sources = await trees.sources(base, config.workdir);
  const stacks = await stacksOf(sources, languages);
  const toolchains = await chooseToolchains(languages, sources, sandbox);
  toolchains.missing.forEach(notices.add);
  const overlaps = mayOverlap(config, sandbox);
  const turn = turns.get(project.id) ?? pLimit(1);
  if (!overlaps) turns.set(project.id, turn);

  const job: JobEnvironment = {
    ...(await viewForJob(sandbox, git, folders, toolchains.path)),
    folders,
    git,
    trees,
    base,
    config,
    detected,
    secrets: project.secrets,
    sandbox,
    toolchainPath: toolchains.path,
    toolchains,
    notices,
    inTurn: overlaps ? (run) => run() : turn,
    redactor: createRedactor(Object.values(project.secrets)),
    recorder,
    signal,
  };
  await tellOfFallback(job);
  return {
    repository,
    base,
    config,
    method: project.method,
    inspection: { branch, head: base, languages, stacks, testRunner, guides, commands },
    hasWarmUp: Boolean(config.setup && detected.warmUp),
    parallelism: overlaps ? Math.min(availableParallelism(), MAX_PARALLEL) : 1,
    kept: createKeptResults(job),
    withCheckout: withOptionalBuild(job, () => createCheckouts(job, repository)),
  };
}

/** Services on the host's own network would fight over their ports. */
function mayOverlap(config: Config, sandbox: Sandbox): boolean {
  const listens = config.services.length > 0 || config.app !== undefined;
  return config.parallel && !(listens && (config.network || sandbox.kind === 'none'));
}
