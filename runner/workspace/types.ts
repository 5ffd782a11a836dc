import type { Run } from '@/lib/contracts/evidence';
import type { Method } from '@/lib/domain/defaults';
import type { CheckoutFiles, ProjectAtBase } from '../ecosystems/kit/workspace';
import type { Attempted } from '../job/attempted';
import type { Mount } from '../sandbox/types';
import type { KeptResults } from './kept-results';

export interface Command {
  /** Names the run for people, such as "Tests with the patch". */
  label: string;
  /** A shell command line. */
  command: string;
  timeoutSeconds: number;
  /** Where it runs: the project's working folder (the default), or the repository root. */
  cwd?: 'workdir' | 'root';
  env?: Record<string, string>;
  /** What runs beside it: nothing (the default), the project's services, or those and its app. */
  beside?: 'services' | 'app';
  /** Files, by name, that the command can read and execute in `Checkout.inside.tools`, but not change. */
  tools?: Record<string, string>;
  /** For the many runs of a search, which back no verdict: neither logged nor recorded. */
  quiet?: boolean;
  /** Ends this command early; it then counts as ended by a signal. */
  signal?: AbortSignal;
  /** Keeps it off the network, whatever the project allows. */
  offline?: boolean;
  /** What else it sees of the host. */
  mounts?: Mount[];
  /** Called when its turn has come. */
  onStart?(): void;
  /** Hears what it prints as it does, not redacted. */
  onOutput?(stream: 'stdout' | 'stderr', text: string): void;
  /** Lets the caller say what the run shows about the bug before it is recorded. */
  read?: (run: Run, stdout: string) => Run['reading'] | Promise<Run['reading']>;
}

export interface Finished {
  run: Run;
  /** Standard output alone, up to 32 MB, where `run.output` is both streams, redacted and cut to size. */
  stdout: string;
  /** Set when a service or the app never became ready, so that the command itself did not run. */
  startProblem: string | null;
  /** What the services and the app printed, redacted and cut to its start and its end. */
  besideOutput: string;
}

/** A throwaway worktree with its dependencies in place and its build done. Run one command in it at a time. */
export interface Checkout extends CheckoutFiles {
  readonly commit: string;
  readonly patch: string | null;
  run(command: Command): Promise<Finished>;
  /** Writes into the worktree, never through a link that leads outside. */
  writeFile(path: string, content: string): Promise<void>;
  /** The id of a tree that holds the worktree as it is now, without ignored files and installed dependencies. */
  snapshot(): Promise<string>;
}

/** Ways to a checkout that is only nearly right. What runs in one may steer a search, but backs no verdict. */
export interface Shortcuts {
  /** Runs no set-up. `nearest` takes the commit's own dependencies if they are installed, and else the closest that are. */
  dependencies?: 'nearest' | 'none';
  /** Runs no build. Where an ecosystem can, it makes the source load in place of the built files. */
  fromSource?: boolean;
}

/** What making a checkout ready took: a set-up or a build that ran, or a shortcut that made a difference. */
export type PreparationStep = 'setup' | 'build' | keyof Shortcuts;

export interface CheckoutRequest {
  commit: string;
  patch?: string | null;
  /** Keeps its set-up and build runs out of the log and the record, unless they fail. */
  quiet?: boolean;
  shortcuts?: Shortcuts;
  onStep?(step: PreparationStep): void;
  /** Hears the processor time of each command that runs for it, its set-up and build too. Of one that was stopped, the time that it had. */
  onWork?: (processorMs: number) => void;
}

/** One job's view of one project. Once the job is cancelled, every method rejects with the abort reason. */
export interface Workspace extends ProjectAtBase {
  /** The method's numbers, as the project has set them. */
  readonly method: Method;
  /** How many commands may usefully run at once: 1 if the project's runs may not overlap. */
  readonly parallelism: number;
  /** Whether the set-up fills a compiler's cache, without which a checkout is slower than with an install. */
  readonly hasWarmUp: boolean;
  readonly kept: KeptResults;
  /** Makes a clean checkout, lends it to `work`, and removes it. */
  withCheckout<T>(request: CheckoutRequest, work: (checkout: Checkout) => Promise<T>): Promise<Attempted<T>>;
}
