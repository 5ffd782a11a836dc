import type { CommandName } from '@/lib/contracts/project-config';
import type { Stack } from '@/lib/domain/projects/stacks';
import type { Toolchain } from '@/runner/sandbox/types';
import type { ToolchainVersions } from './versions';

type Env = Record<string, string>;

export type Commands = Partial<Record<CommandName, string>>;

/** One folder of one commit. */
export interface Sources {
  /** Every file below it, by its path from here. */
  files: string[];
  has(path: string): boolean;
  /** Empty if there is no such file. */
  read(path: string): Promise<string>;
  /** Null at the repository's root. */
  parent(): Sources | null;
}

export interface Detection {
  commands: Commands;
  testRunner: string | null;
  /** Where the test command leaves JUnit XML. */
  testReport?: string;
  /**
   * Runs after the detected set-up, to fill a compiler's cache that is then kept with the dependencies. It may fail.
   * Nothing that it leaves may stand in for another commit's code.
   */
  warmUp?: string;
  /** Runs in its place where the set-up started from another commit's `stores`, so that little is left to compile. */
  topUp?: string;
  /** Other ways to set up, for when the detected one fails. `day` is the commit's, as in 2024-12-31. */
  fallbacks?(day: string): Promise<Fallback[]>;
  /** Whether snippets and tests run the files that a patch edits, should the build fail. */
  runsFromSource?: boolean;
}

export interface Fallback {
  command: string;
  /** It is tried only once an attempt has failed with such output. */
  when?: RegExp;
  /** What it gives up, as a sentence. */
  caveat?: string;
}

export interface Language {
  /** As people call it. */
  name: string;
  extensions: string[];
  /** Files with such an extension that do not count as source. */
  except?: RegExp;
  stacks?: Stack[];
}

/** What the set-up command of a project installs, and when that can be cached. */
export interface DependencyRules {
  /** Files that decide what is installed. It is matched against whole names at the end of a path. */
  manifests?: RegExp;
  /** Cuts some manifests down to what bears on an install, so that other edits of them keep the cache. */
  digest?: { files: RegExp; of(text: string): ManifestDigest };
  /** Files that a command reads without naming them. */
  filesReadBy?(command: string): string[];
  /** New paths that are dependencies, and so are cached. A folder ends in a slash. */
  installed?: RegExp;
  /** A new folder that holds this file is a dependency, whatever its name. */
  markerFile?: string;
  /** New paths that are neither dependencies nor built from the project's code. */
  byProducts?: RegExp;
  /** Set-up commands that copy the project's own code in among the dependencies, and so cannot be cached. */
  installsOwnCode?: RegExp;
  /**
   * Folders that hold many versions side by side, none of which is used unless a manifest asks for it. An older commit's
   * set-up starts from a copy of them. Those of the worktree are looked for in its root and in the working folder.
   */
  stores?: { home: string[]; worktree?: string[] };
  /** Given the files of two commits, those that one must take from the other in order to run with its dependencies. */
  lentFiles?(borrower: string[], lender: string[]): string[];
  /** `downloads` is a folder that is kept between set-ups. */
  setupEnv?(downloads: string): Env;
  /** Only in a project that has one of the languages: fetches our own tools after any set-up. It may fail. */
  fetchTools?: URL;
  /** The variables with which a set-up that failed with this output deserves a second try. */
  retryEnv?(output: string): Env | undefined;
  /** The host's variables that say how to reach a registry. It is matched against whole names, in any case. */
  registryVariables?: RegExp;
  registryFiles?: RegistryFile[];
}

export interface ManifestDigest {
  text: string;
  /** Local packages that it depends on, which some package managers copy rather than link. */
  localPackages: string[];
}

/** A file of the host's home folder that says how to reach a registry. */
export interface RegistryFile {
  path: string;
  /** Whether commands need it after the set-up too, as they do where downloads are filed under the mirror's name. */
  lasting: boolean;
  /** Cuts it down to its addresses: install scripts are a project's code, and must not get the tokens. */
  filter(text: string): string;
}

/** What commands find around them. */
export interface CommandEnvironment {
  /** Installed programs, from the working folder or the repository's root. */
  projectBin?: string;
  /** Installed programs, from the home folder. */
  homeBin?: string;
  env?(home: string): Env;
  /** Makes the package manager fail at once, where it would retry an unreachable registry for minutes. */
  offlineEnv?: Env;
  /** With no sandbox, files to put above a checkout, so that tools do not look further up. */
  boundaryFiles?: Record<string, string>;
  /** Only in a project that has one of the languages: variables that put the checkout's code before installed copies. */
  ownCodeEnv?(env: Env, workdir: string): Env;
  /** Only in a project that has one of the languages: a folder to put before the host's PATH. */
  toolchainFolder?(): Promise<string | null>;
  /** Only in a project that has one of the languages: how the version that it asks for is found. */
  versions?: ToolchainVersions;
}

/** How projects are recognised, set up and run. Only `detect` depends on the project: any set-up may use any tool. */
export interface ProjectSupport {
  languages: Language[];
  /** Null if the folder is no project of this kind. */
  detect?(sources: Sources): Promise<Detection | null>;
  /** Set for a task runner, which adds a way to test while the dependencies are still another ecosystem's. */
  onlyRunsTasks?: boolean;
  /** The frameworks that a working folder uses. */
  frameworks?(sources: Sources): Promise<Stack[]>;
  /** Whether a command plainly cannot work in this folder, as in a commit from before its script was added. */
  cannotRun?(command: string, sources: Sources): Promise<boolean>;
  /** Files, by path, that let the repository's code be loaded from source, quickly and roughly, in place of its build. */
  standInsForBuild?(sources: Sources): Promise<Map<string, string>>;
  /** Where among those a source file would be, and how each is made from an edited text. */
  standInsOf?(sources: Sources, file: string): { path: string; compile(text: string): string }[];
  /** The name of the folders that hold other people's packages, should they be committed. */
  packagesFolder?: string;
  /** The names of the settings files of formatters and linters. */
  styleSettings?: RegExp;
  /** What the runtime says when the kernel refuses it memory. A heap limit of the program's own is not that. */
  refusedMemory?: RegExp;
  dependencies?: DependencyRules;
  commands?: CommandEnvironment;
  toolchain?: Toolchain;
}
