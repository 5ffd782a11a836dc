import type { Syntax } from '@/runner/syntax';
import type { ExperimentLanguage } from './kit/experiments/capability';
import type { Guards } from './kit/guards/capability';
import type { LocateLanguage } from './kit/locate/capability';
import type { ProjectSupport } from './kit/project/capability';
import type { RepairLanguage } from './kit/repair/capability';
import type { ReproduceLanguage } from './kit/reproduce/capability';
import type { CommandLine } from './kit/reproduce/command-line';
import type { ScriptCallers } from './kit/reproduce/script-tests';
import type { StackFormat } from './kit/stack-frames/capability';
import type { Tracing } from './kit/tracing/capability';

/** All that is known of one language and its tools. Reproducing by command, bisect, undo and proof need no capability. */
export interface Ecosystem {
  name: string;

  /** Environment variables that load code. They can decide any reproducer's result, so no experiment may set one. */
  codeLoadingVariables?: RegExp;

  /** Parses its source files. */
  syntax?: Syntax;

  /** Recognises its projects, and knows how they are set up and run. */
  project?: ProjectSupport;

  /** Reads the stack traces that its runtime prints. */
  stackFrames?: StackFormat;

  /** Runs the code in a report, and writes it as a script and as a test. */
  reproduce?: ReproduceLanguage;

  /** Knows its tools' commands in a report's shell session. */
  commandLine?: CommandLine;

  /** Writes a regression test that runs a reproducer's script. */
  scriptCallers?: ScriptCallers;

  /** Measures which lines a run covers. */
  locate?: LocateLanguage;

  /** Finds what an experiment can change or print. */
  experiments?: ExperimentLanguage;

  /** Edits code and tries the edits. */
  repair?: RepairLanguage;

  /** Tells the proof what loads a file, what checks the project, and how a patch can cheat. */
  guards?: Guards;

  /** Runs our listeners and tracers inside a project's processes. */
  tracing?: Tracing;
}
