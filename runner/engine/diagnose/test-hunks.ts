import type { Location, Suspect } from '@/lib/contracts/evidence';
import { count } from '@/lib/domain/text/words';
import type { JobContext } from '@/runner/workspace/job-context';
import { recordTrail, showProgress } from '@/runner/job/recorder';
import { filesOf } from '@/runner/syntax/edit';
import type { Bisection } from '../bisect/find-culprit';
import { nameCommit, shortSha } from '../bisect/history';
import type { KnownBug } from '../bisect/prober';
import type { Executed } from '../bisect/suspicion';
import { hunkExperiment, type Undo } from '../experiments/explanations/history';
import { BACKSTOP_MS, place, type Tested } from '../experiments/experiment';
import { runArm, runExperiment } from '../experiments/run-experiment';
import { undoPatch } from '../undo/apply';
import { splitLines } from '../undo/hunks';
import { smallestUndo } from '../undo/smallest-undo';
import { findUndoUnits, linesOf, type UndoUnit } from '../undo/units';

/** Sets of hunks tried to find one that passes, and as many again to shrink it. */
const UNDO_TRIES = 60;

/** Undoing the rest of a commit that is wider than this is slow, and seldom leaves code that works. */
const MAX_OTHER_FILES = 20;

export interface Hunks extends Pick<Undo, 'origin' | 'sufficient'> {
  all: UndoUnit[];
  /** Smallest sets whose undoing turns the reproducer green: none, one, or two that share no hunk. */
  undos: UndoUnit[][];
}

/** Where untestable commits hide the culprit, what they changed as a whole is narrowed down all the same. */
export async function narrowToHunks(
  context: JobContext,
  bug: KnownBug,
  bisection: Bisection,
  executed: Executed,
): Promise<Hunks | null> {
  const { range, history, timeoutSeconds, shortcuts } = bisection;
  if (!range) return null;
  const { repository, base } = context.workspace;
  const origin =
    history.get(range.commit.sha)?.parents[0] === range.parent
      ? nameCommit(range.commit)
      : `the commits ${shortSha(range.parent)}..${shortSha(range.commit.sha)}`;
  const check = `Undid hunks of ${origin} on today’s code`;
  const all = await findUndoUnits(repository, range, base);
  showProgress(context.recorder, `Undoing the ${count(all.length, 'hunk')} of ${origin}`);
  const deadline = Date.now() + BACKSTOP_MS;
  const smallestOf = (units: UndoUnit[]) =>
    smallestUndo(context, { units, reproducer: bug, executed, tries: UNDO_TRIES, deadline, timeoutSeconds, shortcuts });

  const first = await smallestOf(all);
  if (!first) {
    const finding =
      all.length > 0
        ? `No set of its ${count(all.length, 'hunk')} that was tried made the reproducer pass.`
        : 'It left nothing to undo in today’s code. Tests, docs, lock files and files that are not UTF-8 text are left out.';
    recordTrail(context.recorder, check, finding);
    return { origin, all, undos: [], sufficient: false };
  }
  const others = all.filter((unit) => !first.includes(unit));
  if (others.length === 0) return { origin, all, undos: [first], sufficient: true };
  if (filesOf(others).length > MAX_OTHER_FILES) return { origin, all, undos: [first], sufficient: false };

  const patch = await undoPatch(repository, base, others);
  const condition = `With the other ${count(others.length, 'hunk')} undone`;
  const { reading, runs } = await runArm(context, bug, { condition, patch }, { ownFailure: true, timeoutSeconds });
  const sufficient = reading === 'present';
  const outcome = {
    present: 'the bug stays, so the suspected change causes it alone',
    absent: 'the bug goes too, so it takes more than one change',
    broken: 'the code no longer works, which shows nothing',
  }[reading];
  recordTrail(context.recorder, check, `${condition}, ${outcome}.`, { runIds: runs.map(({ id }) => id) });
  const second = reading === 'absent' ? await smallestOf(others) : null;
  return { origin, all, undos: second ? [first, second] : [first], sufficient };
}

/** Tests each undo as a hypothesis, beginning with the one that holds the best suspect. */
export async function testHunks(
  context: JobContext,
  bug: KnownBug,
  { origin, all, undos, sufficient }: Hunks,
  suspects: readonly Suspect[],
): Promise<Tested[]> {
  const ranked = suspects.map(place);
  const rankOf = (at?: Location | null) =>
    at && ranked.includes(place(at)) ? ranked.indexOf(place(at)) : ranked.length;
  const { repository, base } = context.workspace;
  const locate = async (unit: UndoUnit): Promise<Undo['hunks'][number]> => {
    const { file, line } = linesOf(unit).reduce((best, at) => (rankOf(at) < rankOf(best) ? at : best));
    // What the culprit deleted may have been the end of the file, or all of it.
    const lastLine = splitLines((await repository.readFile(base, file)) ?? '').length;
    return { unit, at: lastLine > 0 ? { file, line: Math.min(line, lastLine) } : null };
  };
  const located = await Promise.all(
    undos.map(async (units) => (await Promise.all(units.map(locate))).sort((a, b) => rankOf(a.at) - rankOf(b.at))),
  );
  const tested: Tested[] = [];
  for (const hunks of located.sort((a, b) => rankOf(a[0]?.at) - rankOf(b[0]?.at))) {
    const experiment = await hunkExperiment(context, { origin, total: all.length, hunks, sufficient });
    tested.push(await runExperiment(context, bug, experiment));
  }
  return tested;
}
