import type { Run } from '@/lib/contracts/evidence';
import type { Inspection, ProjectConfig } from '@/lib/contracts/project-config';
import type { Caps } from '@/lib/domain/caps';
import type { Method, TIMEOUTS } from '@/lib/domain/defaults';
import type { Mount } from '../sandbox/types';

/** The project's settings over its `.inquest.yml` over what was detected, all as of the base commit. */
export type Config = Omit<ProjectConfig, 'timeouts'> &
  Required<Pick<ProjectConfig, 'workdir' | 'env' | 'services' | keyof Caps | 'network' | 'parallel'>> & {
    timeouts: Record<keyof typeof TIMEOUTS, number>;
    /** Folders that hold tests, whatever they are called. */
    testFolders?: string[];
  };

/** The runner's mirror of a repository. */
export interface Repository {
  /** Runs git in the mirror and gives its output, untrimmed. Throws if git fails. */
  git(args: string[], options?: { input?: string | Buffer; env?: Record<string, string> }): Promise<string>;
  /** Null if the commit has no such file. */
  readFile(commit: string, path: string): Promise<string | null>;
  listFiles(commit: string): Promise<string[]>;
  /** The id of the tree that a patch gives on top of a commit or tree, or git's reason why it does not apply. */
  applyPatch(base: string, patch: string): Promise<{ tree: string } | { problem: string }>;
  /** The id of the tree of `base` with some files replaced, added, or (null) removed. */
  writeTree(base: string, files: Record<string, string | null>): Promise<string>;
  /** The patch between two commits or trees, optionally of some paths only. Binary-safe, with no rename detection. */
  diff(from: string, to: string, paths?: string[]): Promise<string>;
  /** Creates a branch in the project's repository. Never overwrites one. Throws `Blocked` if the remote refuses. */
  push(commit: string, branch: string): Promise<void>;
}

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
export interface Checkout {
  readonly commit: string;
  readonly patch: string | null;
  /** The worktree, and an empty folder for reports and such, as the runner sees them. */
  readonly host: { root: string; scratch: string };
  /** The same two and the tools folder, as commands see them. */
  readonly inside: { root: string; scratch: string; tools: string };
  run(command: Command): Promise<Finished>;
  /** Reads what a command left in the worktree or the scratch folder, never through a link that leads outside. */
  readFile(area: 'root' | 'scratch', path: string): Promise<string | null>;
  /** The files below a folder of either, by their paths from the area's top. Empty if there is no such folder. */
  listFiles(area: 'root' | 'scratch', folder: string): Promise<string[]>;
  /** Writes into the worktree, never through a link that leads outside. */
  writeFile(path: string, content: string): Promise<void>;
  /** The id of a tree that holds the worktree as it is now, without ignored files and installed dependencies. */
  snapshot(): Promise<string>;
}

export interface CheckoutRequest {
  commit: string;
  patch?: string | null;
  /** Keeps its set-up and build runs out of the log and the record, unless they fail. */
  quiet?: boolean;
}

/** The checkout could not be made ready. `run` is the failed set-up or build; a patch that does not apply has none. */
export interface Unprepared {
  step: 'patch' | 'setup' | 'build';
  reason: string;
  run: Run | null;
}

export type Attempted<T> = { ok: true; value: T } | { ok: false; failure: Unprepared };

/** One job's view of one project. Once the job is cancelled, every method rejects with the abort reason. */
export interface Workspace {
  readonly repository: Repository;
  /** The commit that the job works from, and that all configuration is read from. */
  readonly base: string;
  readonly config: Config;
  /** The method's numbers, as the project has set them. */
  readonly method: Method;
  readonly inspection: Inspection;
  /** How many commands may usefully run at once: 1 if the project's runs may not overlap. */
  readonly parallelism: number;
  /** Makes a clean checkout, lends it to `work`, and removes it. */
  withCheckout<T>(request: CheckoutRequest, work: (checkout: Checkout) => Promise<T>): Promise<Attempted<T>>;
}
