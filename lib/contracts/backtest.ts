/** What `inquest backtest` reads, keeps and prints. */
import { z } from 'zod';
import { Sha } from './primitives';

export const BACKTEST_DEPTHS = ['reproduce', 'diagnose', 'fix'] as const;
export type BacktestDepth = (typeof BACKTEST_DEPTHS)[number];

/** One entry of a list of cases. Its paths start at the list's folder. */
export const ListedCase = z.strictObject({
  fix: z.string().min(1),
  report: z.string().min(1).describe('A file, or an issue’s URL or number.'),
  name: z
    .string()
    .regex(/^\w[\w.-]{0,99}$/, 'must be up to 100 letters, digits, dots and dashes')
    .optional(),
  repo: z.string().optional(),
  reproducer: z.string().optional().describe('A file, in place of the one that would be written from the report.'),
  regression: z.boolean().optional().describe('The bug is known to have come with a commit.'),
});
export type ListedCase = z.infer<typeof ListedCase>;

const Seconds = z.number().nonnegative().optional();

/** What Inquest did with a report, before it saw the real fix. */
export const BacktestAttempt = z.object({
  setUp: z.boolean().describe('A checkout could be installed and built.'),
  verdict: z.enum(['reproduced', 'intermittent', 'not_reproduced', 'broken', 'question', 'nothing_to_run']).nullable(),
  script: z.string().nullable(),
  culprit: z.object({ sha: Sha, subject: z.string() }).nullable(),
  cause: z.string().nullable(),
  suspects: z.array(z.object({ file: z.string(), line: z.int() })).nullable(),
  option: z
    .object({ title: z.string(), patch: z.string(), recommended: z.boolean() })
    .nullable()
    .describe('The recommended one, or else the first whose proof passed.'),
  stop: z.string().nullable().describe('Why it went no further.'),
  givenUp: z.boolean().default(false).describe('It reached the time limit, so a step that was under way takes longer.'),
  costUsd: z.number(),
  seconds: z.object({
    setUp: Seconds,
    reproduce: Seconds,
    firstSuspects: Seconds.describe('From the reproduction’s end.'),
    diagnose: Seconds,
    search: Seconds.describe('The searches for a fix, up to the first that found one.'),
    optionsOrStop: Seconds.describe('From the reproduction’s end. Absent if it was given up before either.'),
    prove: Seconds,
    end: Seconds.describe('From the reproduction’s end to that of all work.'),
  }),
});
export type BacktestAttempt = z.infer<typeof BacktestAttempt>;

/** The attempt, held against the real fix. A mark is null where it was not made. */
export const BacktestMarks = z.object({
  reproducer: z.enum(['faithful', 'false']).nullable(),
  rank: z.int().nullable().describe('Of the first suspect near a line of the real fix, or 0 if none is.'),
  testsRun: z.boolean().nullable().describe('At the parent, most tests pass, and so does a test in most test files.'),
  option: z.enum(['passes', 'fails', 'untested']).nullable().describe('In the real fix’s tests.'),
  realFix: z.enum(['passes', 'changed_expectation', 'edited_tests', 'fails']).nullable().describe('In our proof.'),
  notes: z.array(z.string()),
});
export type BacktestMarks = z.infer<typeof BacktestMarks>;

export const BacktestResult = z.object({
  name: z.string(),
  fix: Sha,
  title: z.string(),
  regression: z.boolean(),
  supplied: z.boolean().describe('The case brought its reproducer.'),
  until: z.enum(BACKTEST_DEPTHS),
  inputs: z.string().describe('A digest of the fix, the report, the reproducer, the time limit and the agent.'),
  attempt: BacktestAttempt,
  marks: BacktestMarks,
});
export type BacktestResult = z.infer<typeof BacktestResult>;
