/** The part of a diagnosis that needs only git and the reproducer. */
import type { Location, Suspect } from '@/lib/contracts/evidence';
import type { JobContext } from '@/runner/job/context';
import { showProgress } from '@/runner/job/recorder';
import { counted } from '../bisect/explain';
import { findCulprit, type Bisection } from '../bisect/find-culprit';
import { nameCommit, shortSha } from '../bisect/history';
import type { KnownBug } from '../bisect/prober';
import type { Executed } from '../bisect/suspicion';
import { commitExperiment, hunkExperiment, latestChangeExperiment } from '../experiments/angles/history';
import { place, type Experiment, type Tested } from '../experiments/experiment';
import { runExperiment } from '../experiments/run-experiment';
import { smallestUndo } from '../undo/smallest-undo';
import { findUndoUnits, linesOf, type UndoUnit } from '../undo/units';

/** The search for the smallest undo gets this long, or as long as this many runs take if that is more. */
const UNDO_BUDGET = { ms: 20_000, runs: 24 };

export interface CommitFindings {
  /** The bug as it is now known: the search may have shown that it is intermittent after all. */
  bug: KnownBug;
  bisection: Bisection;
  tested: Tested[];
}

/** Finds the culprit and tests it as a hypothesis. If its parent then fails too, a lucky pass misled the search. */
export async function testCommit(
  context: JobContext,
  bug: KnownBug,
  executed: () => Promise<Executed>,
  mayRetry = true,
): Promise<CommitFindings> {
  const bisection = await findCulprit(context, { bug, executed });
  if (!bisection.culprit) return { bug, bisection, tested: [] };
  showProgress(context.recorder, `Testing commit ${shortSha(bisection.culprit.commit.sha)} against its parent`);
  const tested = await runExperiment(context, bug, await commitExperiment(bisection.culprit, bisection));
  if (tested.verdict !== 'refuted') return { bug, bisection, tested: [tested] };

  bisection.retract('It passed, but the bug has since proved to be intermittent.');
  // The passes that misled the search count as runs in which the bug did not show.
  const intermittent = { ...bug, total: 2 * bug.total };
  if (!mayRetry) {
    const finding = 'The reproducer is too erratic for any commit to be blamed.';
    return { bug: intermittent, bisection: { ...bisection, culprit: null, range: null, finding }, tested: [tested] };
  }
  const again = await testCommit(context, intermittent, executed, false);
  return { ...again, tested: [tested, ...again.tested] };
}

export interface Hunks {
  origin: string;
  all: UndoUnit[];
  smallest: UndoUnit[] | null;
}

/** Where untestable commits hide the culprit, what they changed together is narrowed down all the same. */
export async function narrowToHunks(
  context: JobContext,
  bug: KnownBug,
  bisection: Bisection,
  executed: Executed,
): Promise<Hunks | null> {
  const { range, culprit, runMs, timeoutSeconds } = bisection;
  if (!range) return null;
  const origin = culprit
    ? nameCommit(culprit.commit)
    : `the commits ${shortSha(range.parent)}..${shortSha(range.commit.sha)}`;
  const all = await findUndoUnits(context.workspace.repository, range, context.workspace.base);
  showProgress(context.recorder, `Undoing the ${counted(all.length, 'hunk')} of ${origin}`);
  const deadline = Date.now() + Math.max(UNDO_BUDGET.ms, UNDO_BUDGET.runs * runMs);
  const smallest = await smallestUndo(context, { units: all, reproducer: bug, executed, deadline, timeoutSeconds });
  if (!smallest) {
    context.recorder.record({
      type: 'trail',
      check: `Undid the hunks of ${origin} on today’s code`,
      finding:
        all.length > 0
          ? `No set of its ${counted(all.length, 'hunk')} that was tried made the reproducer pass.`
          : 'It left nothing to undo in today’s code. Tests, docs, lock files and files that are not UTF-8 text are left out.',
      mark: null,
      runIds: [],
    });
  }
  return { origin, all, smallest };
}

export async function testHunks(
  context: JobContext,
  bug: KnownBug,
  { origin, all, smallest }: Hunks,
  suspects: readonly Suspect[],
): Promise<Tested[]> {
  if (!smallest) return [];
  const ranked = suspects.map(place);
  const rankOf = (at: Location) => (ranked.includes(place(at)) ? ranked.indexOf(place(at)) : ranked.length);
  const hunks = smallest
    .map((unit) => ({ unit, at: linesOf(unit).reduce((best, at) => (rankOf(at) < rankOf(best) ? at : best)) }))
    .sort((a, b) => rankOf(a.at) - rankOf(b.at));
  const undo = { origin, total: all.length, units: hunks.map(({ unit }) => unit), places: hunks.map(({ at }) => at) };
  return [await runExperiment(context, bug, await hunkExperiment(context, undo))];
}

/** The newest later commit to the files of the culprit, as a rival to it; null if there is none. */
export async function latestChange(
  context: JobContext,
  { range, history }: Bisection,
  hunks: Hunks | null,
): Promise<Experiment | null> {
  const { repository, base } = context.workspace;
  const files = [...new Set((hunks?.smallest ?? hunks?.all)?.map(({ file }) => file))];
  if (!range || files.length === 0) return null;
  const paths = files.map((file) => `:(literal)${file}`);
  const newest = await repository.git([
    'rev-list',
    '--first-parent',
    '-1',
    `${range.commit.sha}..${base}`,
    '--',
    ...paths,
  ]);
  const commit = history.get(newest.trim());
  const parent = commit?.parents[0];
  if (!commit || !parent || commit.parents.length > 1) return null;
  const units = (await findUndoUnits(repository, { commit, parent }, base)).filter(({ file }) => files.includes(file));
  return units.length > 0 ? latestChangeExperiment(context, commit, units) : null;
}
