import { howItEnded } from '@/lib/domain/investigation/run-ending';
import type { Unprepared } from '@/runner/job/attempted';
import type { SetupAccess, CheckoutState } from './launch';
import { runCommand } from './run-command';
import type { JobEnvironment } from './job-environment';
import { logText } from './transcript';

const LABELS = { setup: 'Set-up', build: 'Build' };

interface Step {
  step: keyof typeof LABELS;
  command: string;
  quiet: boolean;
  access?: SetupAccess;
}

/** Runs a set-up or a build. One that fails is recorded even if it was to be quiet, since it explains what follows. */
export async function runStep(
  job: JobEnvironment,
  checkout: CheckoutState,
  { step, command, quiet, access }: Step,
): Promise<Unprepared | null> {
  const label = LABELS[step];
  const timeoutSeconds = job.config.timeouts[step];
  const { run } = await runCommand(job, checkout, { label, command, timeoutSeconds, quiet }, access);
  if (run.exitCode === 0) return null;

  const ending = run.timedOut ? `did not end within ${timeoutSeconds} s` : howItEnded(run);
  const reason = `The ${label.toLowerCase()} command (${run.command}) ${ending}.`;
  if (quiet) {
    logText(job.recorder, `${reason}\n`);
    job.recorder.record({ type: 'run', run });
  }
  return { step, reason, run };
}
