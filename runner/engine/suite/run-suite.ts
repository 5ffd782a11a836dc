import { posix } from 'node:path';
import type { Run } from '@/lib/contracts/evidence';
import { quote } from '@/runner/sandbox/shell';
import type { Checkout, Workspace } from '@/runner/workspace/types';
import { commandPastChecks, firstFailedCheck, stepsOf } from './command-steps';
import { succeeded } from './compare';
import { readPackageScripts } from './package-scripts';
import { runTests, type TestOptions } from './run-tests';
import type { TestRun } from './types';

export interface SuiteRun extends TestRun {
  /** Set if the command as written stopped at a check, so that these results come from a run that went on. */
  stopped?: { step: string; run: Run };
}

/**
 * Runs the tests, even if a check before them fails, as the lint of `lint && test` may. Any other step that fails
 * still stops the run, since the tests may need what it prepares or rules out.
 */
export async function runSuite(workspace: Workspace, checkout: Checkout, options: TestOptions): Promise<SuiteRun> {
  const asWritten = await runTests(workspace, checkout, options);
  const { run, runners, startProblem } = asWritten;
  if (succeeded(asWritten) || runners.length > 0 || run.exitCode === null || startProblem) return asWritten;

  const { workdir, test = '', lint, typecheck } = workspace.config;
  const scripts = await readPackageScripts(workdir, (path) => checkout.readFile('root', path));
  const checks = [lint, typecheck].flatMap((command) => command || []);
  const steps = stepsOf(options.command ?? test, scripts, checks);
  const firstCheck = steps.findIndex(({ isCheck }) => isCheck);
  if (firstCheck === -1 || steps.slice(firstCheck).every(({ isCheck }) => isCheck)) return asWritten;

  // A package manager would have put these on the path.
  const bin = scripts?.bin;
  const programs = bin ? [workdir, '.'].map((folder) => posix.join(checkout.inside.root, folder, bin)) : [];
  const path = programs.length === 0 ? '' : `export PATH=${quote([...new Set(programs)].join(':'))}:"$PATH"\n`;
  const label = `${options.label}, going on after a failed check`;
  const goneOn = await runTests(workspace, checkout, { ...options, label, command: path + commandPastChecks(steps) });
  const step = firstFailedCheck(steps, goneOn.run.output);
  return step === null ? asWritten : { ...goneOn, stopped: { step, run } };
}
