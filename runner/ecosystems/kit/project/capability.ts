import type { CommandName } from '@/lib/contracts/project-config';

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
}

/** A family of tools that builds and tests projects. */
export interface Ecosystem {
  languages: string[];
  /** Null if the folder is no project of this kind. */
  detect(sources: Sources): Promise<Detection | null>;
}
