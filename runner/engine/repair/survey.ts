import type { JobOf } from '@/lib/contracts/runner-protocol';
import type { JobContext } from '@/runner/workspace/job-context';
import { filesOf } from '@/runner/syntax/edit';
import { withTrials, type TrialRunner, type TrialsRequest } from '../trials/trial-runner';
import { coverReproducer } from '../locate/cover';
import { helpersAmong } from '../loading/helpers';
import { findUndoUnits, linesOf, type UndoUnit } from '../undo/units';
import { steadySamples, withLastGood } from '../variation/baseline';
import { affordable, gatherInputs } from '../variation/inputs';
import { observe } from '../variation/observe';
import { confirmedCause } from './cause';
import type { Baseline } from './examine';
import { unwritableAmong } from './patch';
import { placesOf, type Places } from './places';

/** What a search works with. */
export interface RepairContext {
  context: JobContext;
  job: Pick<JobOf<'propose'>, 'culprit' | 'suspects' | 'diagnosis' | 'maxOptions' | 'ruledOut'>;
  trials: TrialRunner;
  request: TrialsRequest;
}

/** Where a fix may lie. */
export interface SearchSpace {
  units: UndoUnit[];
  places: Places;
  /** Suspect files that are left alone, because an edit would also change their encoding. */
  unwritable: string[];
}

/** What is known before the search begins. */
export interface Survey extends SearchSpace {
  baseline: Baseline;
  /** Strings that the reproducer gives to the project. */
  strings: string[];
}

export async function findSearchSpace({ context, job, trials, request }: RepairContext): Promise<SearchSpace> {
  const { repository, base } = context.workspace;
  const { reproducer } = request;
  const changed = job.culprit ? await findUndoUnits(repository, job.culprit, base) : [];
  const helpers = await helpersAmong(context.workspace, filesOf(changed), reproducer);
  const units = changed.filter(({ file }) => !helpers.has(file));
  const coverage = await trials.withEdits([], (checkout) => coverReproducer(context, checkout, reproducer));
  const executed = new Map([...(coverage ?? [])].map(([file, lines]) => [file, [...lines]]));
  const places = placesOf({
    executed,
    suspects: job.suspects,
    cause: confirmedCause(job.diagnosis),
    culpritLines: units.flatMap(linesOf),
  });
  for (const file of await helpersAmong(context.workspace, places.keys(), reproducer)) places.delete(file);
  const unwritable = await unwritableAmong(context.workspace, trials.sources, [...places.keys()]);
  for (const file of unwritable) places.delete(file);
  return { units, places, unwritable };
}

export async function survey({ context, job, trials, request }: RepairContext, space: SearchSpace): Promise<Survey> {
  const { repository, base } = context.workspace;
  const { reproducer } = request;
  const files = job.suspects.map(({ file }) => file);
  const gathered = await gatherInputs(repository, { commit: base, reproducer, files });
  const inputs = affordable(gathered, trials.trialPrice);
  let samples = await steadySamples(trials, inputs);
  if (job.culprit && samples.length > 0) {
    const seenAt = async (commit: string) => {
      const attempt = await withTrials(context, { ...request, commit, checkouts: 1 }, (then) => observe(then, samples));
      return attempt.ok ? attempt.value : [];
    };
    const { commit, parent } = job.culprit;
    samples = withLastGood(samples, await seenAt(parent), commit.sha === base ? [] : await seenAt(commit.sha));
  }
  const [verdicts = []] = await trials.run([[]], inputs.restated, false);
  const restated = inputs.restated.filter((_, at) => verdicts[at]?.exitCode === 1);
  return { ...space, baseline: { samples, restated }, strings: inputs.strings };
}
