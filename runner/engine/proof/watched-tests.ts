import type { Checkout, Workspace } from '@/runner/workspace/types';
import { runSuite, type SuiteRun } from '../suite/run-suite';
import type { TestOptions } from '../suite/run-tests';
import { takeSnapshot, touchedFiles } from './snapshot';

export interface WatchedTests extends SuiteRun {
  /** The files that were there before the run and that it wrote to. */
  touched: string[];
}

export async function runWatchedTests(
  workspace: Workspace,
  checkout: Checkout,
  options: TestOptions,
): Promise<WatchedTests> {
  const before = await takeSnapshot(checkout.host.root);
  const result = await runSuite(workspace, checkout, options);
  return { ...result, touched: touchedFiles(before, await takeSnapshot(checkout.host.root)) };
}
