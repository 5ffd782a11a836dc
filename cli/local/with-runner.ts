import { createHash } from 'node:crypto';
import { homedir } from 'node:os';
import path from 'node:path';
import type { JobAgent } from '@/lib/contracts/agent';
import type { JobEvent } from '@/lib/contracts/runner-protocol';
import type * as Local from '@/runner/local';
import type { Session } from '@/runner/local/session';
import { importRunner } from '../bootstrap/bundle.js';
import { keepStdoutForResults } from '../bootstrap/messages.js';
import { Failure } from '../failure';
import { byLines, startProgress, type Progress } from '../progress';
import { onStopRequest } from '../signals';
import { isRpFolder, type Checkout } from './checkout';
import { withSnapshot, type Snapshot } from './snapshot';

const MAX_OUTPUT_LENGTH = 2000;

export interface LocalRunner {
  engine: typeof Local;
  session: Session;
  snapshot: Snapshot;
  progress: Progress;
  /** The commit that it works from. */
  commit: string;
}

interface Request {
  /** To work from in place of the working tree. */
  commit?: string;
  /** A later commit. Nothing of it, or from after `commit`, may reach the runner, through a tag or through a cache. */
  hidden?: string;
  signal?: AbortSignal;
  /** Untracked files that are the command's input or output, and no part of the project. */
  leftOut?: (string | undefined)[];
  agent?: JobAgent | null;
  secrets?: Record<string, string>;
  verbose?: boolean;
}

/** Shaped as a project's id is, so that the runner clears away a checkout's cache once it lies unused. */
const idOf = ({ folder }: Checkout, hidden = '') =>
  createHash('sha256')
    .update(folder + hidden)
    .digest('hex')
    .slice(0, 32)
    .replace(/^.{8}/, '$&-');

const cacheFolder = () => path.join(process.env.XDG_CACHE_HOME || path.join(homedir(), '.cache'), 'inquest');

/** Removes the mirror and the dependencies that were kept for work with this commit hidden. */
export async function dropCache(checkout: Checkout, hidden: string): Promise<void> {
  const { local: engine } = await importRunner();
  await engine.removeTree(path.join(cacheFolder(), 'projects', idOf(checkout, hidden)));
}

/** One for the process, however often it runs the runner. */
let interruption: AbortSignal | undefined;

function listenForInterrupt(): AbortSignal {
  const stop = new AbortController();
  onStopRequest(() => stop.abort());
  return stop.signal;
}

/** Shows what the jobs do, and keeps the output of each failed run for the message of a job that it blocks. */
function listen(progress: Progress, verbose: boolean) {
  const log = byLines(progress.say);
  const failures = new Map<string, string>();
  function onEvent(event: JobEvent): void {
    if (event.type === 'progress' && !verbose) progress.show(event.text);
    if (event.type === 'log' && verbose) log.add(event.text);
    if (event.type === 'agent_step' && verbose && event.step.kind !== 'prompt')
      log.add(`${event.step.text.trimEnd()}\n`);
    if (event.type === 'run' && event.run.exitCode !== 0)
      failures.set(event.run.id, event.run.output.slice(-MAX_OUTPUT_LENGTH));
  }
  return { onEvent, failures };
}

/** By name, because the runner is a bundle of its own. */
export const isBlocked = (error: unknown): error is Error & { runIds: string[] } =>
  error instanceof Error && error.name === 'Blocked';

/** Runs `work` with the runner's code, on a snapshot of the checkout. An interrupt leaves no file or process behind. */
export async function withRunner<T>(checkout: Checkout, request: Request, work: (runner: LocalRunner) => Promise<T>) {
  if (!checkout.isRepository && !isRpFolder(checkout.folder)) {
    throw new Failure('usage', `${checkout.top} is not in a git repository, and has no .rp.yml.`);
  }
  // This bundle has its own copy of that setting, and the runner may have to be compiled first.
  keepStdoutForResults();
  const { local: engine } = await importRunner();
  const interrupted = (interruption ??= listenForInterrupt());
  const progress = startProgress(request.verbose ? false : undefined);
  const { onEvent, failures } = listen(progress, request.verbose ?? false);
  try {
    return await withSnapshot(checkout, async (snapshot) => {
      const leftOut = request.leftOut?.flatMap((file) => (file ? [path.resolve(file)] : []));
      const commit = request.commit ?? (await snapshot.commitWorkingTree(leftOut));
      await snapshot.choose(commit);
      if (request.hidden) await snapshot.dropTagsAfter(commit, request.hidden);
      const settings = checkout.home ? { workdir: checkout.home } : {};
      const session = await engine.openSession({
        project: {
          id: idOf(checkout, request.hidden),
          repoUrl: snapshot.path,
          settings,
          secrets: request.secrets ?? {},
        },
        dataDir: cacheFolder(),
        agent: request.agent ?? null,
        signal: AbortSignal.any([interrupted, ...(request.signal ? [request.signal] : [])]),
        onEvent,
      });
      return work({ engine, session, snapshot, progress, commit });
    });
  } catch (error) {
    if (interrupted.aborted) throw new Failure('interrupted', 'Interrupted.');
    if (!isBlocked(error)) throw error;
    const outputs = error.runIds.flatMap((id) => failures.get(id)?.trim() ?? []);
    const unsaid = outputs.filter((output) => !error.message.includes(output));
    throw new Failure('conflict', [error.message, ...unsaid].join('\n'));
  } finally {
    progress.end();
  }
}

export function warnOfNoSandbox({ session, progress }: LocalRunner): void {
  if (session.sandbox === 'none')
    progress.say('There is NO SANDBOX here: the project’s code runs with all your rights.');
}
