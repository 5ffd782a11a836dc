import type { Observation } from '@/runner/reproducer/run-reproducer';
import type { Checkout } from '@/runner/workspace/types';
import type { TrialResult } from './host-protocol';
import { runHost, type Host } from './run-host';

export interface Pace {
  /** Whether a host runs the reproducer as its own interpreter does. */
  hosted: boolean;
  /** The project's files that the host loads, and so can edit in memory. */
  loaded: readonly string[];
  /** What the unedited code did in the host. */
  control: TrialResult | undefined;
  /** The quicker of its two trials, since the machine may have held one up. */
  programMs: number;
  /** Past these times, a real run and a hosted trial are taken for endless loops. */
  runSeconds: number;
  trialMs: number;
}

/** How many times slower than the unedited code an edit may be, and what a busy machine may add to that. */
const SLOWDOWN = 8;
const SLACK = { runSeconds: 3, trialMs: 150 };

function agrees(trial: TrialResult | undefined, { reading, runs }: Observation): boolean {
  if (!trial || trial.exitCode !== { absent: 0, present: 1, broken: NaN }[reading]) return false;
  // A host that cannot load the project fails too, but with an error of its own.
  const words = trial.threw?.split('\n')[0]?.replace(/^\w+:? ?/, '') ?? '';
  return runs.at(-1)?.output.includes(words) ?? false;
}

/** Runs the unedited code in a host, twice, since a trial must not depend on the one before it. */
export async function calibrate(
  host: Host | null,
  checkout: Checkout,
  control: Observation,
  deadline: number,
): Promise<Pace> {
  const runMs = Math.max(...control.runs.map(({ durationMs }) => durationMs));
  const runSeconds = (SLOWDOWN * runMs) / 1000 + SLACK.runSeconds;
  const programs = host ? [{ source: host.program.source, file: null }] : [];
  const request = {
    variants: [[], []],
    programs,
    observe: false,
    listLoaded: true,
    trialMs: Math.ceil(runSeconds * 1000),
    deadline,
  };
  const [first, second] = host && control.reading !== 'broken' ? await runHost(host, checkout, request) : [];
  const programMs = Math.min(first?.ms ?? 0, second?.ms ?? 0);
  return {
    hosted: agrees(first, control) && agrees(second, control),
    loaded: second?.loaded ?? [],
    control: second,
    programMs,
    runSeconds,
    trialMs: Math.ceil(SLOWDOWN * programMs + SLACK.trialMs),
  };
}
