/** The part of a bug's identity that says which of the reproducer's own checks fails. A pass must have reached it. */
import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { parseJson } from '@/lib/domain/text/parse-json';
import { readFolder, rootsOf, tracerPrograms, withPreload } from '@/runner/workspace/preload';
import type { Checkout, Command, Workspace } from '@/runner/workspace/types';
import { AROUND_LINE_NUMBER } from '@/runner/ecosystems/all-guards';

const SeenCheck = z.object({
  /** A file's name without its folders, or the interpreter's word for a script that has none. */
  name: z.string(),
  line: z.int(),
  /** Of the source, since a line's number means nothing in another version of its file. */
  hash: z.string(),
  /** A comparison counts as reached once its function is called, since it may lie on the way to reporting a failure. */
  kind: z.enum(['assertion', 'comparison']),
  inTest: z.boolean(),
  reached: z.boolean(),
});
export type SeenCheck = z.infer<typeof SeenCheck>;

/** What one process did. `use` has the project's files that it loaded, and whether it called a function of each. */
const Trace = z.object({
  checks: z.array(SeenCheck),
  use: z.array(z.object({ file: z.string(), called: z.boolean() })),
});
type Trace = z.infer<typeof Trace>;

const MAX_CHECKS = 50;

const keyOf = ({ name, line, hash }: SeenCheck) => `${name}:${line}#${hash}`;

/** What a command needs so that the checks in its own scripts and in `testFiles` are traced, and how to read them. */
export async function traceChecks(
  workspace: Workspace,
  checkout: Checkout,
  testFiles: readonly string[],
  given: Pick<Command, 'env'>,
) {
  const folder = `checks-${randomUUID()}`;
  const { scratch, tools } = checkout.inside;
  const settings = {
    folder: `${scratch}/${folder}`,
    roots: await rootsOf(checkout),
    tools,
    testFiles,
    since: Date.now(),
  };
  const env = { ...given.env, INQUEST_CHECKS: JSON.stringify(settings) };
  return {
    additions: withPreload(workspace, checkout, { programs: tracerPrograms('checks') }, { env }),
    async results(): Promise<Trace> {
      const files = await readFolder(checkout, 'scratch', folder);
      const traces = files.flatMap(({ text }) => Trace.safeParse(parseJson(text)).data ?? []);
      return { checks: traces.flatMap(({ checks }) => checks), use: traces.flatMap(({ use }) => use) };
    },
  };
}

/** The assertions that the failure's stack passes through, or else all of the script's own checks that it got to. */
export function checksOfFailure(seen: readonly SeenCheck[], output: string): string[] {
  const reached = seen.filter((check) => check.reached);
  const isQuoted = ({ name, line }: SeenCheck) =>
    AROUND_LINE_NUMBER.some(({ before, after }) => output.includes(name + before + line + after));
  const failing = reached.filter((check) => check.kind === 'assertion' && isQuoted(check));
  const checks = failing.length > 0 ? failing : reached.filter(({ inTest }) => !inTest);
  return [...new Set(checks.map(keyOf))].slice(0, MAX_CHECKS);
}

/** Why a passing run shows nothing, if it had one of the bug's checks before it and never got there. */
export function missedCheck(checks: readonly string[], seen: readonly SeenCheck[]): string | null {
  const reached = new Set(seen.filter((check) => check.reached).map(keyOf));
  const missed = seen.find((check) => checks.includes(keyOf(check)) && !reached.has(keyOf(check)));
  if (!missed) return null;
  const where = missed.inTest ? `${missed.name}:${missed.line}` : `line ${missed.line} of its script`;
  return `It passes without reaching the check that fails with the bug, at ${where}.`;
}
