import type { JobContext } from '@/runner/workspace/job-context';
import { showProgress } from '@/runner/job/recorder';
import { filesOf } from '@/runner/syntax/edit';
import { findCulprit, type Bisection, type BisectRequest } from '../bisect/find-culprit';
import { shortSha } from '../bisect/history';
import { commitExperiment, latestChangeExperiment } from '../experiments/explanations/history';
import type { Experiment, Tested } from '../experiments/experiment';
import { runExperiment } from '../experiments/run-experiment';
import { findUndoUnits, type UndoUnit } from '../undo/units';

type TestedBisection = Bisection & { tested: Tested[] };

/** Finds the culprit and tests it as a hypothesis. If its parent then fails too, a lucky pass misled the search. */
export async function testCommit(
  context: JobContext,
  request: BisectRequest,
  mayRetry = true,
): Promise<TestedBisection> {
  const bisection = await findCulprit(context, request);
  const { bug } = bisection;
  if (!bisection.culprit) return { ...bisection, tested: [] };
  showProgress(context.recorder, `Testing commit ${shortSha(bisection.culprit.commit.sha)} against its parent`);
  const tested = await runExperiment(context, bug, commitExperiment(bisection.culprit, bisection));
  if (tested.verdict !== 'refuted') return { ...bisection, tested: [tested] };

  bisection.retract('It passed, but the bug has since proved to be intermittent.');
  // The passes that misled the search count as runs in which the bug did not show.
  const intermittent = { ...bug, total: 2 * bug.total };
  if (!mayRetry) {
    const finding = 'The reproducer is too erratic for any commit to be blamed.';
    return { ...bisection, bug: intermittent, culprit: null, range: null, finding, tested: [tested] };
  }
  const again = await testCommit(context, { ...request, bug: intermittent }, false);
  return { ...again, tested: [tested, ...again.tested] };
}

/** The newest later commit to the files of the culprit, as a rival to it; null if there is none. */
export async function latestChange(
  context: JobContext,
  { range, history }: Bisection,
  suspected: readonly UndoUnit[],
): Promise<Experiment | null> {
  const { repository, base } = context.workspace;
  const files = filesOf(suspected);
  if (!range || files.length === 0) return null;
  const newest = ['--literal-pathspecs', 'rev-list', '--first-parent', '-1', `${range.commit.sha}..${base}`];
  const commit = history.get((await repository.git([...newest, '--', ...files])).trim());
  const parent = commit?.parents[0];
  if (!commit || !parent || commit.parents.length > 1) return null;
  const units = (await findUndoUnits(repository, { commit, parent }, base)).filter(({ file }) => files.includes(file));
  return units.length > 0 ? latestChangeExperiment(context, commit, units) : null;
}
