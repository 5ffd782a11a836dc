import type { JobOf } from '@/lib/contracts/runner-protocol';
import type { JobContext } from '@/runner/workspace/job-context';
import { withBench, type Bench, type BenchRequest } from '../trials/bench';
import { coverReproducer } from '../locate/cover';
import type { LocateLanguage } from '@/runner/ecosystems/kit/locate/capability';
import { outsideTestHelpers, testHelpersAmong } from '../locate/test-helpers';
import { findUndoUnits, linesOf, type UndoUnit } from '../undo/units';
import { steadySamples, withLastGood } from '../variation/baseline';
import { affordable, gatherInputs } from '../variation/inputs';
import { observe } from '../variation/observe';
import { confirmedCause } from './cause';
import type { Ground } from './examine';
import type { RepairLanguage } from '@/runner/ecosystems/kit/repair/capability';
import { unwritableAmong } from './patch';
import { placesOf, type Places } from './places';

export type RepairLanguages = readonly { repair: RepairLanguage; locate: LocateLanguage }[];

/** What a search works with. */
export interface Workshop {
  context: JobContext;
  job: Pick<JobOf<'propose'>, 'culprit' | 'suspects' | 'diagnosis' | 'maxOptions' | 'ruledOut'>;
  bench: Bench;
  request: Omit<BenchRequest, 'languages'> & { languages: RepairLanguages };
}

/** Where a fix may lie. */
export interface Leads {
  units: UndoUnit[];
  places: Places;
  /** Suspect files that are left alone, because an edit would also change their encoding. */
  unwritable: string[];
}

/** What is known before the search begins. */
export interface Survey extends Leads {
  ground: Ground;
  /** Strings that the reproducer gives to the project. */
  strings: string[];
}

export async function findLeads({ context, job, bench, request }: Workshop): Promise<Leads> {
  const { repository, base } = context.workspace;
  const { reproducer, languages } = request;
  const changed = job.culprit ? await findUndoUnits(repository, job.culprit, base) : [];
  const units = await outsideTestHelpers(context.workspace, changed, reproducer);
  const coverage = await bench.withEdits([], (checkout) => coverReproducer(context, checkout, reproducer, languages));
  const executed = new Map([...(coverage ?? [])].map(([file, { lines }]) => [file, [...lines.keys()]]));
  const places = placesOf({
    executed,
    suspects: job.suspects,
    cause: confirmedCause(job.diagnosis),
    culpritLines: units.flatMap(linesOf),
  });
  for (const file of await testHelpersAmong(context.workspace, places.keys(), reproducer)) places.delete(file);
  const unwritable = await unwritableAmong(context.workspace, bench.sources, [...places.keys()]);
  for (const file of unwritable) places.delete(file);
  return { units, places, unwritable };
}

export async function survey({ context, job, bench, request }: Workshop, leads: Leads): Promise<Survey> {
  const { repository, base } = context.workspace;
  const { reproducer, languages } = request;
  const files = job.suspects.map(({ file }) => file);
  const gathered = await gatherInputs(repository, { commit: base, script: reproducer.script, files }, languages);
  const inputs = affordable(gathered, bench.trialPrice);
  let samples = await steadySamples(bench, inputs);
  if (job.culprit && samples.length > 0) {
    const programs = samples.map(({ input }) => input);
    const seenAt = async (commit: string) => {
      const attempt = await withBench(context, { ...request, commit, lanes: 1 }, (then) => observe(then, programs));
      return attempt.ok ? attempt.value : [];
    };
    const { commit, parent } = job.culprit;
    samples = withLastGood(samples, await seenAt(parent), commit.sha === base ? [] : await seenAt(commit.sha));
  }
  const [verdicts = []] = await bench.run([[]], inputs.restated, false);
  const restated = inputs.restated.filter((_, at) => verdicts[at]?.exitCode === 1);
  return { ...leads, ground: { samples, restated }, strings: inputs.strings };
}
