/** A runner with no sandbox runs no project's code until its operator chooses that. */
import type { SandboxKind } from '../vocabulary';

export const PROJECT_CODE = ['sandboxed', 'refused', 'allowed_by_setting', 'allowed_in_app'] as const;
export type ProjectCode = (typeof PROJECT_CODE)[number];

interface Choices {
  sandbox: SandboxKind;
  /** What its own setting says. */
  unconfined: boolean;
  /** Who allowed it in the app. */
  unconfinedBy: string | null;
}

export function projectCodeOn({ sandbox, unconfined, unconfinedBy }: Choices): ProjectCode {
  if (sandbox !== 'none') return 'sandboxed';
  if (unconfined) return 'allowed_by_setting';
  return unconfinedBy === null ? 'refused' : 'allowed_in_app';
}

export type Takes = 'any job' | 'the sample';

export const jobsFor = (runner: Choices): Takes => (projectCodeOn(runner) === 'refused' ? 'the sample' : 'any job');

export const HOW_TO_GET_A_SANDBOX =
  'To get a sandbox, run it on Linux with `bubblewrap` installed and user namespaces allowed (on Ubuntu 24.04: `sysctl kernel.apparmor_restrict_unprivileged_userns=0`).';

export const HOW_TO_GO_WITHOUT =
  'To go without, have an owner allow that on the Runners page, or start the runner with `INQUEST_SANDBOX=none`.';
