import { parse } from 'node:path';
import type { Frequency } from '@/lib/domain/investigation/reproduction';
import type { JobContext } from '@/runner/workspace/job-context';
import type { PreparationStep, Shortcuts } from '@/runner/workspace/types';
import type { Reproducer } from '@/runner/engine/bug/run-reproducer';
import { firstPassing, minimize } from './minimize';
import { observeUndone } from './observe-undone';
import { linesOf, type UndoUnit } from './units';

/** Single units tried when no larger set passes, as happens where later code needs most of what the culprit added. */
const MAX_SINGLES = 24;

export interface UndoRequest {
  units: readonly UndoUnit[];
  reproducer: Reproducer & Frequency;
  /** The most sets of units that are tried in search of one that passes, and again in shrinking it. */
  tries?: number;
  /** A far backstop, in epoch milliseconds. */
  deadline: number;
  /** For each run. Half-undone code can loop forever, so this is best kept short. */
  timeoutSeconds?: number;
  /** The lines that the reproducer runs, by file. It only orders the search. */
  executed?: ReadonlyMap<string, { has(line: number): boolean }>;
  /** For the search. What it finds with them is run once more without. */
  shortcuts?: Shortcuts;
}

/** The fewest units whose undoing turns the reproducer green on today's code, or null. Its runs are quiet. */
export async function smallestUndo(context: JobContext, request: UndoRequest): Promise<UndoUnit[] | null> {
  const { workspace } = context;
  const { units, reproducer, tries, deadline, timeoutSeconds, executed = new Map<string, Set<number>>() } = request;
  const options = { label: 'Reproducer with hunks undone', quiet: true, timeoutSeconds };
  let tookShortcut = false;
  const onStep = (step: PreparationStep) => void (tookShortcut ||= step in (request.shortcuts ?? {}));
  const passesWith = (shortcuts?: Shortcuts) => async (subset: UndoUnit[]) => {
    const attempt = await observeUndone(workspace, reproducer, subset, { ...options, shortcuts, onStep });
    return attempt !== null && attempt.ok && attempt.value.reading === 'absent';
  };
  const passes = passesWith(request.shortcuts);

  const inRunFiles = units.filter(({ file }) => executed.has(file));
  const run = inRunFiles.filter((unit) => linesOf(unit).some(({ file, line }) => executed.get(file)?.has(line)));
  // Loading a library runs some lines of every file, so the files that the report speaks of are tried first.
  const named = inRunFiles.filter(({ file }) =>
    `${reproducer.reportText}\n${reproducer.script}`.includes(parse(file).name),
  );
  const sets = [named, run, inRunFiles, [...units], units.filter(({ movedOn }) => !movedOn)].filter(
    (set, index, all) => set.length > 0 && all.findIndex((other) => sameUnits(set, other)) === index,
  );
  const singles = units.length > 1 ? [...new Set([...run, ...inRunFiles, ...units])].slice(0, MAX_SINGLES) : [];
  const budget = { parallelism: workspace.parallelism, tries, deadline };
  const start = await firstPassing([...sets, ...singles.map((unit) => [unit])], passes, budget);
  const smallest = start && (await minimize(start, passes, budget));
  if (!smallest || !tookShortcut || (await passesWith({})(smallest))) return smallest;
  // The real build refuses it, as a compiler does half of a change of types.
  return smallestUndo(context, { ...request, shortcuts: {} });
}

const sameUnits = (a: readonly UndoUnit[], b: readonly UndoUnit[]) =>
  a.length === b.length && a.every((unit, index) => unit === b[index]);
