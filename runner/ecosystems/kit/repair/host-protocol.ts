import { z } from 'zod';
import type { Program } from './interpreter';

/** Every program is run once on every variant: all the programs on the first variant, and so on. */
export interface HostJob {
  root: string;
  /** The file to which a `TrialResult` is appended, as a line of JSON, for each trial. */
  results: string;
  /** The unedited text of the files that `variants` edit. */
  sources: Record<string, string>;
  /** Each is a list of `[file, start, end, text]`, last in its file first, with UTF-16 offsets. */
  variants: [string, number, number, string][][];
  programs: Program[];
  /** Assertions then record the value that they are given, and never fail. */
  observe: boolean;
  /** Trials that an earlier host finished before it died. */
  skip: number;
  /** A trial that computes for longer, or waits that long for nothing but its own timers, is taken to be endless. */
  trialMs: number;
  /** No trial starts after this time, in milliseconds since the epoch. */
  deadline: number;
  /** Whether each result lists the project's files that were loaded. */
  listLoaded: boolean;
}

export const TrialResult = z.object({
  /** Null if it did not end in time, or took the host down with it. */
  exitCode: z.number().nullable(),
  /** The values that it asserted on or printed, a line each. */
  shown: z.string(),
  /** The uncaught error, as "Name: message". */
  threw: z.string().nullable(),
  /** The time that it computed or waited, without that for which the machine held it up. */
  ms: z.number(),
  /** The host ends itself after this trial, so the next one is not to blame. */
  last: z.boolean().optional(),
  loaded: z.array(z.string()).optional(),
});
export type TrialResult = z.infer<typeof TrialResult>;

export const UNFINISHED: TrialResult = { exitCode: null, shown: '', threw: null, ms: 0 };
