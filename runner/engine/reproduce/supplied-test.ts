import type { JobOf } from '@/lib/contracts/runner-protocol';
import { requestWatchers } from '@/lib/domain/not-the-bug/requests';
import type { JobContext } from '@/runner/workspace/job-context';
import type { Workspace } from '@/runner/workspace/types';
import { readHeredoc } from '@/runner/ecosystems/kit/reproduce/heredoc';
import type { Languages, TestFile } from '@/runner/ecosystems/kit/reproduce/capability';
import { firstFailingTest } from './regression-test';
import { scriptTests } from '@/runner/reproducers/kit/script-tests';

/** A program that gives its verdict by ending the process would end the test runner instead. */
const ENDS_PROCESS = /\b(?:process\.exit|sys\.exit|os\._exit|SystemExit|exit\()/;

/** A reproducer that is one program handed to `node` or `python3` can become the body of a test. */
async function programTests(
  workspace: Workspace,
  title: string,
  script: string,
  languages: Languages,
): Promise<TestFile[]> {
  const heredoc = readHeredoc(script);
  if (!heredoc || ENDS_PROCESS.test(heredoc.program)) return [];
  const language = languages.find(({ reproduce }) => reproduce.interpreter?.test(heredoc.interpreter));
  const [example] = (await language?.reproduce.open(workspace))?.read(heredoc.program) ?? [];
  const asItIs = { checks: [], failure: null, tolerated: [], last: null, promised: [], lateMs: null, env: {} };
  return example?.tests({ ...asItIs, title }) ?? [];
}

/** The app does not run beside the tests, so a test that calls it would fail after the fix too. */
const callsTheApp = ({ config }: Workspace, script: string) =>
  Boolean(config.app) &&
  (Object.keys(requestWatchers(script)).length > 0 || /localhost|127\.0\.0\.1|\[::1\]|PORT\b|URL\b/.test(script));

/** The regression test for a reproducer that a person wrote: its program as a test, or else a test that runs it. */
export async function regressionTestFor(
  context: JobContext,
  job: JobOf<'reproduce'>,
  script: string,
  languages: Languages,
): Promise<string | null> {
  const { workspace } = context;
  const { title } = job.issue.report;
  if (!workspace.config.test || callsTheApp(workspace, script)) return null;
  return (
    (await firstFailingTest(context, await programTests(workspace, title, script, languages))) ??
    firstFailingTest(context, await scriptTests(workspace, title, script))
  );
}
