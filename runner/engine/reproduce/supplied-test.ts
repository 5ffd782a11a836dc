import type { JobOf } from '@/lib/contracts/runner-protocol';
import { requestWatchers } from '@/lib/domain/investigation/not-the-bug/requests';
import { scriptTests } from '@/runner/reproducers/kit/script-tests';
import { readStructure, type StructuredScript } from '@/runner/reproducers/structure';
import type { JobContext } from '@/runner/workspace/job-context';
import type { Workspace } from '@/runner/workspace/types';
import { firstFailingTest } from './regression-test';

/** The app does not run beside the tests, so a test that calls it would fail after the fix too. */
const callsTheApp = ({ config }: Workspace, script: string) =>
  Boolean(config.app) &&
  (Object.keys(requestWatchers(script)).length > 0 || /localhost|127\.0\.0\.1|\[::1\]|PORT\b|URL\b/.test(script));

/** The regression test for a reproducer that a person wrote: its program as a test, or else a test that runs it. */
export async function regressionTestFor(
  context: JobContext,
  job: JobOf<'reproduce'>,
  reproducer: StructuredScript,
): Promise<string | null> {
  const { workspace } = context;
  const { title } = job.issue.report;
  const { script } = reproducer;
  if (!workspace.config.test || callsTheApp(workspace, script)) return null;
  const read = readStructure(reproducer);
  const ownTests = (await read?.kind.asTests?.(workspace, title, script, read.details)) ?? [];
  return (
    (await firstFailingTest(context, ownTests)) ??
    firstFailingTest(context, await scriptTests(workspace, title, script))
  );
}
