import type { Inspection, ProjectConfig } from '@/lib/contracts/project-config';
import type { Caps } from '@/lib/domain/runners/caps';
import type { TIMEOUTS } from '@/lib/domain/defaults';
import type { Repository } from '@/runner/git/repository';

/** The project's settings over its `.inquest.yml` over what was detected, all as of the base commit. */
export type Config = Omit<ProjectConfig, 'timeouts'> &
  Required<Pick<ProjectConfig, 'workdir' | 'env' | 'services' | keyof Caps | 'network' | 'parallel'>> & {
    timeouts: Record<keyof typeof TIMEOUTS, number>;
    /** Folders that hold tests, whatever they are called. */
    testFolders?: string[];
  };

/** What an ecosystem may read of a `Workspace`. */
export interface ProjectAtBase {
  readonly repository: Repository;
  /** The commit that the job works from, and that all configuration is read from. */
  readonly base: string;
  readonly config: Config;
  readonly inspection: Inspection;
}

/** What an ecosystem may read of a `Checkout`. */
export interface CheckoutFiles {
  /** The worktree, and an empty folder for reports and such, as the runner sees them. */
  readonly host: { root: string; scratch: string };
  /** The same two and the tools folder, as commands see them. */
  readonly inside: { root: string; scratch: string; tools: string };
  /** Reads what a command left in the worktree or the scratch folder, never through a link that leads outside. */
  readFile(area: 'root' | 'scratch', path: string): Promise<string | null>;
  /** The files below a folder of either, by their paths from the area's top. Empty if there is no such folder. */
  listFiles(area: 'root' | 'scratch', folder: string): Promise<string[]>;
}
