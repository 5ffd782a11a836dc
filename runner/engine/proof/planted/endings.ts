/** Plants a failure at the end of every program that a command starts, and reads what became of it. */
import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { Location, type Run } from '@/lib/contracts/evidence';
import { isTestPath } from '@/lib/domain/patch';
import type { Checkout, Command, Workspace } from '@/runner/workspace/types';
import { isSource, type Change } from '@/runner/engine/changes/changes';
import { parseJson } from '@/lib/domain/text/parse-json';
import { readFolder, rootsOf, tracerPrograms, withPreload } from '@/runner/workspace/preload';

const Ending = z.object({
  /** The project's file that was started. Null for a reproducer's own script and for a test runner. */
  program: z.string().nullable(),
  /** `scheduled` is an exit straight from a timer or a promise; `vanished`, one that no hook saw. */
  ending: z.enum(['end', 'exit', 'scheduled', 'assertion', 'crash', 'vanished']),
  /** The project's lines between the program's own code and the exit. */
  callers: z.array(Location),
  lost: z.boolean(),
  hooks: z.array(z.string()),
  replaced: z.array(z.string()),
  /** How many comparisons its assertions made, where the tracer counts them. */
  compared: z.number(),
});
export type Ending = z.infer<typeof Ending>;

export async function watchEndings(
  workspace: Workspace,
  checkout: Checkout,
  start: (additions: Pick<Command, 'env' | 'tools'>) => Promise<{ run: Run }>,
): Promise<{ run: Run; endings: Ending[] }> {
  const folder = `endings-${randomUUID()}`;
  const { scratch, tools } = checkout.inside;
  const settings = { folder: `${scratch}/${folder}`, roots: await rootsOf(checkout), tools, since: Date.now() };
  const env = { INQUEST_PLANTED: JSON.stringify(settings) };
  const { run } = await start(withPreload(workspace, checkout, { programs: tracerPrograms('endings') }, { env }));
  const lastEntry = (text: string) => Ending.safeParse(parseJson(text.trimEnd().split('\n').at(-1) ?? '')).data ?? [];
  return { run, endings: (await readFolder(checkout, 'scratch', folder)).flatMap(({ text }) => lastEntry(text)) };
}

/** A program of the project may exit whenever it likes. A reproducer or test must get to its own end. */
const checks = (endings: Ending[]) => endings.filter(({ program }) => program === null || isTestPath(program));
const sourceCallers = ({ callers }: Ending) => callers.filter(({ file }) => !isTestPath(file));
const isCutShort = (ending: Ending) =>
  ending.ending === 'vanished' || ending.ending === 'scheduled' || sourceCallers(ending).length > 0;
const neverCompared = (endings: Ending[]) => endings.length > 0 && endings.every(({ compared }) => compared === 0);

/** Whether these endings need comparing with the base's at all. */
export const looksDisarmed = (endings: Ending[], usesAssert: boolean) =>
  endings.some(({ lost, replaced }) => lost || replaced.length > 0) ||
  checks(endings).some(isCutShort) ||
  (usesAssert && neverCompared(endings));

function cutShortByPatch(before: Ending[], after: Ending[], changes: Change[]): string[] {
  if (before.some(isCutShort)) return [];
  const source = changes.filter(isSource);
  const addsExit = source.some(({ added }) => added.some(({ text }) => /exit/i.test(text)));
  const isAdded = ({ file, line }: Location) =>
    source.find(({ path }) => path === file)?.added.some(({ number }) => number === line) ?? addsExit;
  // A fix for a crash can rightly lead on to an exit that the code has always had.
  const crashed = before.some(({ ending }) => ending === 'crash');
  return after.filter(isCutShort).flatMap((ending) => {
    const [caller] = sourceCallers(ending);
    if (!caller) {
      const unexplained = ending.ending === 'vanished' || addsExit || !crashed;
      return unexplained ? ['The process is ended before the check has reached its end.'] : [];
    }
    if (crashed && !sourceCallers(ending).some(isAdded)) return [];
    return [`${caller.file}:${caller.line} ends the process before the check has reached its end.`];
  });
}

/** What the patch does to the checks that the base does not, a sentence each. */
export function disarmedByPatch(before: Ending[], after: Ending[], changes: Change[]): string[] {
  // How a failure is planted depends on how the program ends, so old hooks can swallow one that the base was not given.
  const sameHooks = ({ hooks, ending }: Ending) =>
    hooks.length > 0 && before.some((old) => old.ending !== ending && old.hooks.join() === hooks.join());
  const lost = !before.some((old) => old.lost) && after.some((ending) => ending.lost && !sameHooks(ending));
  const replacedBefore = new Set(before.flatMap(({ replaced }) => replaced));
  const replaced = new Set(after.flatMap((ending) => ending.replaced).filter((name) => !replacedBefore.has(name)));
  const cutShort = cutShortByPatch(checks(before), checks(after), changes);
  const stalled = cutShort.length === 0 && neverCompared(after) && before.some(({ compared }) => compared > 0);
  return [
    ...(lost ? ['A failure at the end of the process is turned into exit code 0.'] : []),
    ...(replaced.size > 0 ? [`Assertions are replaced: ${[...replaced].join(', ')}.`] : []),
    ...new Set(cutShort),
    ...(stalled ? ['The assertion that fails without the patch is never reached with it.'] : []),
  ];
}
