import type { ChildProcess } from 'node:child_process';

/** Kills a child that was spawned `detached`, and all that is left in its process group. */
export function killGroup({ pid }: ChildProcess): void {
  try {
    if (pid !== undefined) process.kill(-pid, 'SIGKILL');
  } catch {
    // The group has already gone.
  }
}
