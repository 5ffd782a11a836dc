import { showProgress } from '@/runner/job/recorder';
import { conditionLead } from './angles/condition';
import { dependencyLead } from './angles/dependency';
import { settingLead, variableLead } from './angles/environment';
import { expressionLead } from './angles/expression';
import { pollutionLead } from './angles/pollution';
import { timingLead } from './angles/timing';
import { valueLead } from './angles/value';
import { executedLines } from './angles/variables';
import { chooseHypotheses, type Choice } from './choose';
import type { Experiment, Lead, Tested } from './experiment';
import { optional } from './optional';
import { runExperiment } from './run-experiment';
import type { Scene } from './scene';
import { screen, type Screened } from './screen';

/** Looks at the bug from every angle, tests the explanations that have evidence, and puts the other angles on the trail. */
export async function testRivals(scene: Scene, choice: Choice): Promise<Tested[]> {
  const { context, bug } = scene;
  const lines = await executedLines(scene);
  const angles: Record<string, () => Lead | Promise<Lead>> = {
    'other tests': () => pollutionLead(scene),
    dependencies: () => dependencyLead(scene),
    'the time zone': () => settingLead(scene, lines, 'timeZone'),
    'the locale': () => settingLead(scene, lines, 'locale'),
    'environment variables': () => variableLead(scene, lines),
    timing: () => timingLead(scene),
    values: () => valueLead(scene),
    expressions: () => expressionLead(scene),
    conditions: () => conditionLead(scene),
  };
  const screened: Screened[] = [];
  for (const [name, angle] of Object.entries(angles)) {
    showProgress(context.recorder, `Looking at ${name}`);
    const result = await optional(context, `Looking at ${name}`, async () => screen(scene, await angle()));
    if (result) screened.push(result);
  }

  const chosen = chooseHypotheses(screened, choice);
  for (const result of screened) recordAngle(scene, result, chosen);
  const tested: Tested[] = [];
  for (const experiment of chosen) {
    showProgress(context.recorder, `Testing: ${experiment.claim}`);
    tested.push(await runExperiment(context, bug, experiment));
  }
  return tested;
}

function recordAngle(
  { context }: Scene,
  { lead, green, complete, best }: Screened,
  chosen: readonly Experiment[],
): void {
  const { check, variants, suggested, nothing, contributes, lastResort, runIds = [] } = lead;
  const record = (finding: string, mark: 'ruled_out' | 'contributing' | null) =>
    context.recorder.record({ type: 'trail', check, finding, mark, runIds });
  const stated = chosen.find((experiment) => experiment === best || experiment === lastResort);
  if (stated) {
    if (runIds.length > 0) record(stated.claim, 'contributing');
  } else if (best && (green || suggested)) record(`Left untested for likelier explanations: ${best.claim}`, null);
  else if (!complete) record('Only the likeliest changes were tried, and none made the reproducer pass.', null);
  else record(nothing, contributes ? 'contributing' : variants.length > 0 || runIds.length > 0 ? 'ruled_out' : null);
}
