import { howItEnded } from '@/lib/domain/run-ending';
import type { Unprepared } from '@/runner/job/attempted';
import type { Access, Place } from './launch';
import { runCommand } from './run-command';
import type { Site } from './site';
import { logText } from './transcript';

const LABELS = { setup: 'Set-up', build: 'Build' };

interface Step {
  step: keyof typeof LABELS;
  command: string;
  quiet: boolean;
  access?: Access;
}

/** Runs a set-up or a build. One that fails is recorded even if it was to be quiet, since it explains what follows. */
export async function runStep(
  site: Site,
  place: Place,
  { step, command, quiet, access }: Step,
): Promise<Unprepared | null> {
  const label = LABELS[step];
  const timeoutSeconds = site.config.timeouts[step];
  const { run } = await runCommand(site, place, { label, command, timeoutSeconds, quiet }, access);
  if (run.exitCode === 0) return null;

  const ending = run.timedOut ? `did not end within ${timeoutSeconds} s` : howItEnded(run);
  const reason = `The ${label.toLowerCase()} command (${run.command}) ${ending}.`;
  if (quiet) {
    logText(site.recorder, `${reason}\n`);
    site.recorder.record({ type: 'run', run });
  }
  return { step, reason, run };
}
