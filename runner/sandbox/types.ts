import type { Caps } from '@/lib/domain/runners/caps';
import type { SandboxKind } from '@/lib/domain/vocabulary';

/** One thing that a command sees at the path `at`. Later mounts cover earlier ones. */
export type Mount =
  | { type: 'read' | 'write'; at: string; from: string; file?: boolean }
  | { type: 'link'; at: string; target: string }
  | { type: 'empty'; at: string };

/** An `empty` mount only hides a folder, and needs room for no more than the places of other mounts. */
export const COVER_MB = 1;

export interface Confinement extends Partial<Pick<Caps, 'tmpMb' | 'processes'>> {
  mounts: Mount[];
  network: boolean;
}

/** Where a language's tools lie on the host, beyond what the PATH shows. Folders are given from the home folder. */
export interface Toolchain {
  /** Version managers, whose shims need the whole of their folder: the variable that names it, and its default. */
  versionManagers?: Record<string, string>;
  /** Other variables that name a folder which commands need. */
  folderVariables?: string[];
  /** Their `bin` holds programs, but beside it lie credentials and personal files. */
  privateFolders?: string[];
}

export interface Sandbox {
  readonly kind: SandboxKind;
  /** Why each better kind does not work here. */
  readonly passedOver: string[];
  /** What every command sees of the host: system folders and toolchains. */
  readonly hostMounts: Mount[];
  /** The host's PATH, less what commands cannot see, and the variables by which toolchains find themselves. */
  readonly toolchainEnv: Record<string, string> & { PATH: string };
  /** The arguments that run `argv` confined. They must be started in a folder of the runner's own. */
  confine(confinement: Confinement, argv: string[]): string[];
}

/** Who commands run as. Not root, since some programs, such as Postgres, refuse to run as root. */
export const SANDBOX_USER = { id: 1000, name: 'inquest' };
