import type { Run } from '@/lib/contracts/evidence';

/** The checkout could not be made ready. `run` is the failed set-up or build; a patch that does not apply has none. */
export interface Unprepared {
  step: 'patch' | 'setup' | 'build';
  reason: string;
  run: Run | null;
  /** What may be the cause, such as a toolchain version that the runner lacks. */
  notices?: string[];
}

export type Attempted<T> = { ok: true; value: T } | { ok: false; failure: Unprepared };
