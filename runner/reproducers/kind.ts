import type { z } from 'zod';
import type { Report } from '@/lib/contracts/report';
import type { Reading } from '@/lib/domain/vocabulary';
import type { ReadReport } from '@/runner/bug-report/read-report';
import type { InterpretedLanguage } from '@/runner/ecosystems/kit/repair/capability';
import type { ExampleReader, Range, Rendered, TestFile } from '@/runner/ecosystems/kit/reproduce/capability';
import type { ProjectAtBase } from '@/runner/ecosystems/kit/workspace';
import type { Reported } from '@/runner/test-frameworks/test-framework';
import type { JobContext } from '@/runner/workspace/job-context';
import type { Attempted } from '@/runner/job/attempted';
import type { Candidate } from './kit/candidates';

/** One way to reproduce a bug. It writes reproducers by `findExamples` or by `write`. */
export interface ReproducerKind<Details = unknown> {
  /** The name of its folder. It is stored with each reproducer. */
  name: string;
  /** What it looks for in a report, for the message that nothing was found. */
  looksFor: readonly string[];
  /** The shape of what it keeps beside a script. It must come through JSON unchanged. */
  details: z.ZodType<Details>;

  /** Whether the report is meant for this kind alone, so that nothing else in it may be run. */
  claims?(report: Report): boolean;

  /** What the report has to run, likeliest first. The engine runs each, works out the checks, and gates the result. */
  findExamples?(project: ProjectAtBase, report: Report, read: ReadReport): Promise<FoundExample<Details>[]>;

  /** For a kind with no values to compare. Null if the report has nothing for it; `tried` ends the search. */
  write?(request: WriteRequest): Promise<Written<Details> | { tried: string } | null>;

  /** The details of a script that came without any. Null if it is not of this kind. */
  recognise?(script: string): Details | null;

  /** The program inside the script, whose inputs the engine can vary. */
  program?(script: string, details: Details): EmbeddedProgram | null;

  /** Ways to write a supplied script as a test in the project's own style, best first. */
  asTests?(project: ProjectAtBase, title: string, script: string, details: Details): Promise<TestFile[]>;
}

export interface FoundExample<Details = unknown> {
  candidate: Candidate;
  reader: ExampleReader<Details>;
}

export interface WriteRequest extends Pick<JobContext, 'workspace' | 'recorder'> {
  report: Report;
  /** Lends a checkout of the commit under investigation. */
  withRuns<T>(work: (runs: Runs) => Promise<T>): Promise<Attempted<T>>;
}

export interface SuiteRun {
  output: string;
  /** Each with the name of its framework. Empty when only the output is known. */
  tests: (Reported & { runner: string })[];
}

export interface Runs {
  suite(): Promise<SuiteRun>;
  /** What one run of a script says of the bug. */
  reading(script: string, label: string): Promise<Reading>;
}

export interface Written<Details> extends Rendered<Details> {
  /** Whether it shows the bug. */
  fails: boolean;
}

export interface EmbeddedProgram {
  language: InterpretedLanguage;
  source: string;
  /** Where the reporter's own code is in the source. Null if all of it may be. */
  example: Range | null;
  /** The same script around another program, so with the same folder, variables and interpreter. */
  scriptWith(source: string): string;
}
