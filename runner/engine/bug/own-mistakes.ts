/** A script that fails by a mistake in its own code would fail whatever the project did. */
import { posix } from 'node:path';
import { scriptErrorsIn } from '@/lib/domain/investigation/not-the-bug/script-errors';
import {
  describeUnrelatedError,
  endsOn,
  hasFailedCheck,
  isReported,
  quotes,
} from '@/lib/domain/investigation/not-the-bug/unrelated-error';
import { expectingErrors } from '@/runner/ecosystems/kit/tracing/expected-errors';
import { quote } from '@/runner/sandbox/shell';
import type { Workspace } from '@/runner/workspace/types';
import { runWithoutProject } from './control-run';
import { thrownError } from './identity/failure-text';
import { inlinePrograms } from './inline-programs';
import type { Reproducer } from './run-reproducer';
import type { NotedError } from './silenced-errors';

/** Each may cost a run. */
const MAX_PROGRAMS = 5;
const HANDLES_ERRORS = /\b(?:catch|except|throws|rejects|raises|suppress)\b/;

/** The errors that the project's code had no hand in, and that the script did not reckon with. */
function unexpected(errors: NotedError[], script: string, programs: ReturnType<typeof inlinePrograms>) {
  // What a handler does is not known if it lies in no program that can be read.
  if (HANDLES_ERRORS.test(script) && !programs.some(({ root }) => HANDLES_ERRORS.test(root.text()))) return [];
  const expected = programs.flatMap(({ root }) => expectingErrors(root));
  const isScript = (name: string) => /^[<[]\w+[>\]]$|^reproducer$/.test(name) || script.includes(name);
  const isExpected = ({ path, line }: NotedError['frames'][number]) =>
    isScript(posix.basename(path)) && expected.some((span) => span.line <= line && line <= span.endLine);
  const isDoubtful = (trace: string) => programs.some(({ language }) => language.mayBeWrongValue?.(trace));
  return errors.filter(({ trace, frames, inProject }) => !inProject && !frames.some(isExpected) && !isDoubtful(trace));
}

/** Why the failure is not the project's, or null. `errors` were noted in another run, whether or not they were printed. */
export async function ownMistakeProblem(
  workspace: Workspace,
  { script, reportText }: Reproducer,
  { output, errors }: { output: string; errors: NotedError[] },
  timeoutSeconds: number,
): Promise<string | null> {
  const programs = inlinePrograms(script);
  const hidden = unexpected(errors, script, programs);
  const failsOn = (error: string) => endsOn(output, error) || hidden.some(({ trace }) => trace.includes(error));
  const mistake = errors
    .flatMap(({ trace }) => scriptErrorsIn(trace, script))
    .find((one) => failsOn(one.quote) && !isReported(one, reportText));
  if (mistake) return describeUnrelatedError(mistake);

  // Any other error may follow from what the project gave, unless it comes again when the script's own steps run alone.
  const mayHaveCrashed =
    hidden.some(({ trace }) => thrownError(trace)) || (output.trim() !== '' && !hasFailedCheck(output));
  for (const { language, root } of mayHaveCrashed ? programs.slice(0, MAX_PROGRAMS) : []) {
    const steps = language.ownSteps(root);
    const alone = steps && (await runWithoutProject(workspace, `${language.command} ${quote(steps)}`, timeoutSeconds));
    // A name or method that is missing may be one that the project should have defined, and is judged by the report.
    const error =
      alone && alone.exitCode !== 0 && !scriptErrorsIn(alone.output, script)[0] && thrownError(alone.output);
    if (error && failsOn(error) && !quotes(reportText, error))
      return describeUnrelatedError({
        cause: 'The script fails in a step that the project has no part in',
        quote: error,
      });
  }
  return null;
}
