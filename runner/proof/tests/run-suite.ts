import { posix } from 'node:path';
import type { Run } from '@/lib/contracts/evidence';
import { quote } from '../../sandbox/shell';
import type { Checkout, Workspace } from '../../workspace/types';
import { scriptsOf } from '../manifests';
import { commandForEveryStep, firstFailedStep, stepsOf } from './command-steps';
import { succeeded } from './compare';
import { runTests, type TestOptions } from './run-tests';
import type { TestRun } from './types';

export interface SuiteRun extends TestRun {
  /** Set if the command as written stopped at an earlier step, so that these results come from a run that went on. */
  stopped?: { step: string; run: Run };
}

/**
 * Runs the tests, even if a step before them fails, as the lint of `lint && vitest` may. No step is left out of the
 * second run, so the tests find whatever the others prepare for them.
 */
export async function runSuite(workspace: Workspace, checkout: Checkout, options: TestOptions): Promise<SuiteRun> {
  const asWritten = await runTests(workspace, checkout, options);
  const { run, runners, startProblem } = asWritten;
  if (succeeded(asWritten) || runners.length > 0 || run.exitCode === null || startProblem) return asWritten;

  const { workdir, test = '' } = workspace.config;
  const manifest = await checkout.readFile('root', posix.join(workdir, 'package.json'));
  const steps = stepsOf(options.command ?? test, scriptsOf(manifest ?? ''));
  if (steps.length < 2) return asWritten;

  // A package manager would have put these on the path.
  const programs = [workdir, '.'].map((folder) => posix.join(checkout.inside.root, folder, 'node_modules/.bin'));
  const path = manifest === null ? '' : `export PATH=${quote([...new Set(programs)].join(':'))}:"$PATH"\n`;
  const label = `${options.label}, going on after a failed step`;
  const goneOn = await runTests(workspace, checkout, { ...options, label, command: path + commandForEveryStep(steps) });
  const step = firstFailedStep(steps, goneOn.run.output);
  // With no results by test, nothing tells whether the step that failed was the tests themselves.
  return step !== null && goneOn.tests.length > 0 ? { ...goneOn, stopped: { step, run } } : asWritten;
}
