import { recordTrail, showProgress } from '@/runner/job/recorder';
import { conditionExplanation } from './explanations/condition';
import { dependencyExplanation } from './explanations/dependency';
import { settingExplanation, variableExplanation } from './explanations/environment';
import { expressionExplanation } from './explanations/expression';
import { pollutionExplanation } from './explanations/pollution';
import { timingExplanation } from './explanations/timing';
import { valueExplanation } from './explanations/value';
import { executedLines } from './explanations/variables';
import { chooseHypotheses, type Choice } from './choose';
import type { Experiment, Explanation, Tested } from './experiment';
import { optional } from '@/runner/job/optional-step';
import { runExperiment } from './run-experiment';
import type { ExperimentContext } from './experiment-context';
import { screen, type Screened } from './screen';

/** Looks for each kind of explanation, tests those that have evidence, and puts the others on the trail. */
export async function testRivals(context: ExperimentContext, choice: Choice): Promise<Tested[]> {
  const lines = await executedLines(context);
  const searches: Record<string, () => Explanation | Promise<Explanation>> = {
    'other tests': () => pollutionExplanation(context),
    dependencies: () => dependencyExplanation(context),
    'the time zone': () => settingExplanation(context, lines, 'timeZone'),
    'the locale': () => settingExplanation(context, lines, 'locale'),
    'environment variables': () => variableExplanation(context, lines),
    timing: () => timingExplanation(context),
    values: () => valueExplanation(context),
    expressions: () => expressionExplanation(context),
    conditions: () => conditionExplanation(context),
  };
  const screened: Screened[] = [];
  for (const [name, search] of Object.entries(searches)) {
    showProgress(context.recorder, `Looking at ${name}`);
    const result = await optional(context, `Looking at ${name}`, async () => screen(context, await search()));
    if (result) screened.push(result);
  }

  const chosen = chooseHypotheses(screened, choice);
  for (const result of screened) recordSearch(context, result, chosen);
  const tested: Tested[] = [];
  for (const experiment of chosen) {
    showProgress(context.recorder, `Testing: ${experiment.claim}`);
    tested.push(await runExperiment(context, context.bug, experiment));
  }
  return tested;
}

function recordSearch(context: ExperimentContext, screened: Screened, chosen: readonly Experiment[]): void {
  const { check, variants, suggested, nothing, contributes, lastResort, green, complete, best, runIds = [] } = screened;
  const record = (finding: string, mark: 'ruled_out' | 'contributing' | null) =>
    recordTrail(context.recorder, check, finding, { mark, runIds });
  const stated = chosen.find((experiment) => experiment === best || experiment === lastResort);
  if (stated) {
    if (runIds.length > 0) record(stated.claim, 'contributing');
  } else if (best && (green || suggested)) record(`Left untested for likelier explanations: ${best.claim}`, null);
  else if (!complete) record('Only the likeliest changes were tried, and none made the reproducer pass.', null);
  else record(nothing, contributes ? 'contributing' : variants.length > 0 || runIds.length > 0 ? 'ruled_out' : null);
}
