/** A script that catches its errors, or captures those of a program, hides what would show that it is broken. */
import { controlProblem } from '@/lib/domain/investigation/not-the-bug/control';
import { scriptErrorsIn } from '@/lib/domain/investigation/not-the-bug/script-errors';
import { toolErrorsIn } from '@/lib/domain/investigation/not-the-bug/tool-errors';
import {
  describeUnrelatedError,
  endsOn,
  hasFailedCheck,
  isReported,
} from '@/lib/domain/investigation/not-the-bug/unrelated-error';
import { withoutEscapes } from '@/lib/domain/text/clean-log';
import { guardPattern } from '@/runner/ecosystems/all-guards';
import { orBlocked } from '@/runner/job/blocked';
import { tracerPrograms, withPreload } from '@/runner/workspace/preload';
import type { Checkout, Workspace } from '@/runner/workspace/types';
import { runWithoutProject } from './control-run';
import { runReproducer, type Reproducer } from './run-reproducer';

const REDIRECTS_ERRORS = / 2> ?(?:\/dev\/null|&1)/g;
const MAY_CAPTURE = guardPattern('reachesOut', / 2>/);

/** Why the failure is not the project's, or null. `output` is that of the script as it was written. */
export async function silencedProblem(
  workspace: Workspace,
  { script: written, reportText }: Reproducer,
  output: string,
  timeoutSeconds: number,
): Promise<string | null> {
  const mayCatch = /\b(?:catch|except)\b/.test(written) && !hasFailedCheck(output);
  if (!mayCatch && !MAY_CAPTURE.test(written)) return null;
  const script = written.replace(REDIRECTS_ERRORS, '');
  const traced = (checkout: Checkout) => withPreload(workspace, checkout, { programs: tracerPrograms('silenced') }, {});
  const options = {
    label: 'Reproducer, its errors shown',
    quiet: true,
    timeoutSeconds: Math.min(timeoutSeconds, workspace.config.timeouts.reproducer),
  };
  const { run } = orBlocked(
    await workspace.withCheckout({ commit: workspace.base, quiet: true }, (checkout) =>
      runReproducer(workspace, checkout, { script, reportText }, { ...options, ...traced(checkout) }),
    ),
  );
  const shown = withoutEscapes(run.output);
  const caught = scriptErrorsIn(shown, script).find((one) => endsOn(output, one.quote) && !isReported(one, reportText));
  if (caught) return describeUnrelatedError(caught);

  // A script may silence a step because it can do without it. Then the rest needs the project, and the control differs.
  const hidden = toolErrorsIn(shown, false).find((one) => !isReported(one, reportText));
  if (!hidden) return null;
  const control = await runWithoutProject(workspace, script, timeoutSeconds, traced);
  return control.exitCode === run.exitCode ? controlProblem(hidden.quote, shown, withoutEscapes(control.output)) : null;
}
