/** A script that crashes on its own, before it calls the project or in a step that does not involve it, has tested nothing. */
import { withoutEscapes } from '@/lib/domain/text/clean-log';
import {
  describeUnrelatedError,
  endsOn,
  hasFailedCheck,
  quotes,
} from '@/lib/domain/investigation/not-the-bug/unrelated-error';
import { scriptErrorsIn } from '@/lib/domain/investigation/not-the-bug/script-errors';
import { orBlocked } from '@/runner/job/blocked';
import type { Workspace } from '@/runner/workspace/types';
import { guardPattern } from '@/runner/ecosystems/all-guards';
import { ecosystemsWith } from '@/runner/ecosystems';
import { programOf } from '@/runner/reproducers/structure';
import { runWithoutProject } from './control-run';
import { thrownError } from './identity/failure-text';
import { observeChecks } from './observe-bug';
import type { Reproducer } from './run-reproducer';

/** Through these, the project can have its say without one of its functions being called in this process. */
const REACHES_OUT = guardPattern('reachesOut', /\bhttps?\b|open\(/);

function isAccountedFor(error: string, { script, reportText }: Reproducer): boolean {
  const message = error.replace(/^.*?(?:Error|Exception)\b[^:]*: /, '');
  const words = new Set(reportText.split(/[^\p{L}\p{N}_]+/u));
  const namesWord = [...message.matchAll(/'(\w+)'/g)].some(([, name = '']) => words.has(name));
  const isOwnVerdict =
    /\b(?:throw|raise)\b/.test(script) && script.includes(message.split(/\s+/).slice(0, 2).join(' '));
  return quotes(reportText, error) || namesWord || isOwnVerdict;
}

/** Why the failure is not the project's, or null. It takes a traced run only for a crash that the report does not tell of. */
export async function earlyCrashProblem(
  workspace: Workspace,
  reproducer: Reproducer,
  printed: string,
): Promise<string | null> {
  const output = withoutEscapes(printed);
  const error = hasFailedCheck(output) ? null : thrownError(output);
  if (!error || isAccountedFor(error, reproducer) || REACHES_OUT.test(reproducer.script)) return null;
  const { reading, use } = orBlocked(
    await workspace.withCheckout({ commit: workspace.base, quiet: true }, (checkout) =>
      observeChecks(workspace, checkout, reproducer, { label: 'Reproducer, traced', quiet: true }),
    ),
  );
  const isUnused = use.length > 0 && use.every(({ file, called }) => !called && !output.includes(file));
  const cause = 'The script fails before it calls any of the project’s code';
  return reading === 'present' && isUnused ? describeUnrelatedError({ cause, quote: error }) : null;
}

/** The same for a crash after a call: the script's own steps are run alone, to see whether they end in that error. */
export async function ownStepProblem(
  workspace: Workspace,
  { script, reportText }: Reproducer,
  output: string,
  timeoutSeconds: number,
): Promise<string | null> {
  const program = output.trim() && !hasFailedCheck(output) ? programOf({ script }) : null;
  const ecosystem = ecosystemsWith('tracing').find(({ repair }) => repair === program?.language);
  const steps = program && ecosystem?.tracing.ownSteps?.(program.source);
  if (!steps) return null;
  const alone = await runWithoutProject(workspace, program.scriptWith(steps), timeoutSeconds);
  // A name or method that is missing may be one that the project should have defined, and is judged by the report.
  const isMissing = scriptErrorsIn(alone.output, script).length > 0;
  const error = alone.exitCode === 0 || isMissing ? null : thrownError(alone.output);
  if (!error || !endsOn(output, error) || quotes(reportText, error)) return null;
  return describeUnrelatedError({ cause: 'The script fails in a step that the project has no part in', quote: error });
}
