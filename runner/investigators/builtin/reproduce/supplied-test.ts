import type { JobOf } from '@/lib/contracts/runner-protocol';
import type { JobContext } from '../../../job/context';
import { readHeredoc } from './heredoc';
import type { Languages } from './language';
import { firstFailingTest } from './regression-test';

/** A program that gives its verdict by ending the process would end the test runner instead. */
const ENDS_PROCESS = /\b(?:process\.exit|sys\.exit|os\._exit|SystemExit|exit\()/;

/** The regression test for a reproducer that a person wrote, if that is one program handed to `node` or `python3`. */
export async function regressionTestFor(
  context: JobContext,
  job: JobOf<'reproduce'>,
  script: string,
  languages: Languages,
): Promise<string | null> {
  const heredoc = readHeredoc(script);
  if (!heredoc || ENDS_PROCESS.test(heredoc.program)) return null;
  const language = languages.find(({ reproduce }) => reproduce.interpreter?.test(heredoc.interpreter));
  const [example] = (await language?.reproduce.open(context.workspace))?.read(heredoc.program) ?? [];
  if (!example) return null;
  const asItIs = { checks: [], failure: null, tolerated: [], last: null, promised: [], lateMs: null, env: {} };
  return firstFailingTest(context, await example.tests({ ...asItIs, title: job.issue.report.title }));
}
