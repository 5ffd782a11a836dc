import type { Diagnosis } from '@/lib/contracts/evidence';
import type { JobOf } from '@/lib/contracts/runner-protocol';
import { textOfReport } from '@/lib/domain/issues/report-text';
import type { JobContext } from '@/runner/workspace/job-context';
import { showProgress } from '@/runner/job/recorder';
import { place, type Experiment } from '../experiments/experiment';
import { optional } from '@/runner/job/optional-step';
import { createExperimentContext } from '../experiments/experiment-context';
import { testRivals } from '../experiments/test-rivals';
import { withBlastRadius } from '../locate/blast-radius';
import { rankInStages } from '../locate/rank-in-stages';
import { withTrialBudget } from '../locate/trial-budget';
import { linesOf } from '../undo/units';
import { conclude } from './conclude';
import { latestChange, testCommit } from './test-commit';
import { narrowToHunks, testHunks } from './test-hunks';

/** Shows suspects, and beside that finds the commit and its hunk; tests rival explanations; and says what was shown. */
export async function diagnose(context: JobContext, job: JobOf<'diagnose'>): Promise<Diagnosis> {
  const reported = { ...job.reproducer, reportText: textOfReport(job.issue.report) };
  const ranking = rankInStages(context, job.issue, reported);
  const bisection = await testCommit(context, { bug: reported, executed: () => ranking.executed, since: job.since });
  const { bug, culprit, tested } = bisection;
  const executed = await ranking.executed;
  const hunks = await optional(context, 'Undoing hunks', () => narrowToHunks(context, bug, bisection, executed));
  const undone = hunks?.undos.flat() ?? [];
  const undoLines = undone.flatMap(linesOf);

  const located = await withTrialBudget(context, { reproducer: bug }, async (budget) => {
    const ranked = await ranking.finish({
      reproducer: bug,
      budget,
      culpritLines: hunks?.all.flatMap(linesOf),
      undoLines,
    });
    const { suspects, cures } = ranked;
    if (hunks) tested.push(...(await testHunks(context, bug, hunks, suspects)));

    const evidence = { bug, executed, suspects, cures, culprit, budget, fromSource: bisection.shortcuts.fromSource };
    const experimentContext = await createExperimentContext(context, evidence);
    const inUndo = new Set(undoLines.map(place));
    const isRival = ({ kind, at }: Experiment) => kind === 'environment' || !at || !inUndo.has(place(at));
    const spare = await optional(context, 'Reading the latest changes', () => latestChange(context, bisection, undone));
    tested.push(...(await testRivals(experimentContext, { stated: tested.length, isRival, spare })));
    return ranked;
  });

  const diagnosis = conclude({ bug, tested, suspects: located.suspects, history: bisection.finding });
  if (!diagnosis.at) return diagnosis;
  showProgress(context.recorder, 'Working out the blast radius');
  return withBlastRadius(context, diagnosis, located.coveringTests(diagnosis.at));
}
