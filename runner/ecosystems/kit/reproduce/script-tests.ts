import type { TestFile } from './capability';
import type { ProjectAtBase } from '../workspace';

export interface ScriptRequest {
  workspace: ProjectAtBase;
  title: string;
  files: string[];
  /** The program that runs the script, with its arguments. */
  shell: string[];
}

/** A test that runs the script at `scriptPath`, and fails unless that exits with 0. */
export interface Caller extends TestFile {
  scriptPath: string;
}

/** Ways to write such a test in one language, best first. None if the project has no code in it. */
export type ScriptCallers = (request: ScriptRequest) => Promise<Caller[]>;

/** A caller's failure says this before the exit code, which tells the bug from a script that did not start. */
export const EXITED_WITH = 'The reproducer exited with';
