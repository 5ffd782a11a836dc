import type { Config } from '@/runner/ecosystems/kit/workspace';
import type { JobRepository } from '../git/job-repository';
import type { Recorder } from '../job/recorder';
import type { Redactor } from '../job/redaction/create-redactor';
import type { Mount, Sandbox } from '../sandbox/types';
import type { DetectedProject } from './detect/detect-project';
import type { Folders } from './job-folder';
import type { Notices } from './notices';
import type { Toolchains } from './toolchains/choose-toolchains';
import type { Trees } from './trees';

/** What all the checkouts of one job share. */
export interface JobEnvironment {
  folders: Folders;
  git: JobRepository;
  trees: Trees;
  base: string;
  config: Config;
  detected: DetectedProject;
  secrets: Record<string, string>;
  sandbox: Sandbox;
  /** What every command of this job sees, beside its own checkout. */
  mounts: Mount[];
  /** The folders of the repository's objects, as commands see them. */
  objectFolders: string[];
  /** Folders that go before the host's PATH. */
  toolchainPath: string[];
  toolchains: Pick<Toolchains, 'env' | 'unusedMbPerThread'>;
  notices: Notices;
  /** The command that last worked where a detected set-up had failed. */
  lastFallback?: string;
  /** Lets a command wait for its turn, if the project's runs may not overlap. */
  inTurn<T>(run: () => Promise<T>): Promise<T>;
  redactor: Redactor;
  recorder: Recorder;
  signal: AbortSignal;
}
