import { howItEnded } from '@/lib/domain/investigation/run-ending';
import type { Unprepared } from '@/runner/job/attempted';
import type { CheckoutState, Launch } from './launch';
import { runCommand } from './run-command';
import { logText } from './transcript';

const LABELS = { setup: 'Set-up', build: 'Build' };

type Step = Pick<Launch, 'command' | 'quiet' | 'setupAccess'> & { step: keyof typeof LABELS };

/** Runs a set-up or a build. One that fails is recorded even if it was to be quiet, since it explains what follows. */
export async function runStep(checkout: CheckoutState, { step, ...command }: Step): Promise<Unprepared | null> {
  const { config, recorder } = checkout.job;
  const label = LABELS[step];
  const timeoutSeconds = config.timeouts[step];
  const { run } = await runCommand(checkout, { ...command, label, timeoutSeconds });
  if (run.exitCode === 0) return null;

  const ending = run.timedOut ? `did not end within ${timeoutSeconds} s` : howItEnded(run);
  const reason = `The ${label.toLowerCase()} command (${run.command}) ${ending}.`;
  if (command.quiet) {
    logText(recorder, `${reason}\n`);
    recorder.record({ type: 'run', run });
  }
  return { step, reason, run, notices: checkout.job.notices.all() };
}
