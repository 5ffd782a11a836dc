import type { Sandbox } from '../sandbox/types';
import type { Workspace } from './types';
import type { Recorder } from '../job/recorder';

export interface Machine {
  dataDir: string;
  sandbox: Sandbox;
  /** Set where there is no sandbox, and nobody has chosen to run projects' code without one. */
  sampleOnly?: boolean;
}

/** What every phase works with. */
export interface JobContext {
  workspace: Workspace;
  recorder: Recorder;
  /** Aborted when the job is cancelled or has gone to another runner. */
  signal: AbortSignal;
}
