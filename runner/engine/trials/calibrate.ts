import type { Observation } from '@/runner/engine/bug/run-reproducer';
import type { Checkout } from '@/runner/workspace/types';
import type { TrialResult } from '@/runner/ecosystems/kit/repair/host-protocol';
import { SLOWDOWN, type Limits } from './processor-time';
import { runHost, type Host } from './run-host';

export interface Calibration {
  /** Whether a host runs the reproducer as its own interpreter does. */
  hosted: boolean;
  /** The project's files that the host loads, and so can edit in memory. */
  loaded: readonly string[];
  /** What the unedited code did in the host. */
  control: TrialResult | undefined;
  /** The least that one of its trials took, since the first ones also compile. */
  programMs: number;
  /** A hosted trial that computes for longer is taken for an endless loop. */
  trialMs: number;
}

const SLACK_MS = 150;
const TRIALS = 4;

function agrees(trial: TrialResult | undefined, { reading, runs }: Observation): boolean {
  if (!trial || trial.exitCode !== { absent: 0, present: 1, broken: NaN }[reading]) return false;
  // A host that cannot load the project fails too, but with an error of its own.
  const words = trial.threw?.split('\n')[0]?.replace(/^\w+:? ?/, '') ?? '';
  return runs.at(-1)?.output.includes(words) ?? false;
}

/** Runs the unedited code in a host, several times, since a trial must not depend on the one before it. */
export async function calibrate(
  host: Host | null,
  checkout: Checkout,
  control: Observation,
  limits: Limits,
  deadline: number,
): Promise<Calibration> {
  const request = {
    variants: Array.from({ length: TRIALS }, () => []),
    listLoaded: true,
    trialMs: Math.ceil(1000 * limits.processorSeconds + Math.max(...control.runs.map(({ durationMs }) => durationMs))),
    deadline,
  };
  const trials = host && control.reading !== 'broken' ? await runHost(host, checkout, request) : [];
  const hosted = trials.length === TRIALS && trials.every((trial) => agrees(trial, control));
  const programMs = hosted ? Math.min(...trials.map(({ ms }) => ms)) : 0;
  return {
    hosted,
    loaded: trials.at(-1)?.loaded ?? [],
    control: trials.at(-1),
    programMs,
    trialMs: Math.ceil(SLOWDOWN * programMs + SLACK_MS),
  };
}
