import type { TrialRunner } from '../trials/trial-runner';
import type { Edit } from '@/runner/syntax/edit';
import type { TrialResult } from '@/runner/ecosystems/kit/repair/host-protocol';
import type { Program } from '@/runner/ecosystems/kit/repair/interpreter';

/** What the project's code did with one input. */
export interface Behaviour {
  /** The values that were checked or printed, and how it ended if not by returning. */
  text: string;
  /** The uncaught error, as "Name: message". */
  threw: string | null;
  ended: boolean;
}

function behaviourOf({ exitCode, shown, threw }: TrialResult): Behaviour {
  if (exitCode === null) return { text: 'runs past its time limit', threw: null, ended: false };
  return { text: [shown, threw && `throws ${threw}`].filter(Boolean).join('\n'), threw, ended: true };
}

/** Each input's behaviour on each candidate; null where it could not be run. */
export async function observeEach(
  trials: TrialRunner,
  inputs: readonly Program[],
  candidates: readonly (readonly Edit[])[],
): Promise<(Behaviour | null)[][]> {
  const programs = inputs.map(({ source, file }) => ({ source, file }));
  const table = await trials.run(candidates, programs, true);
  return table.map((row) => row.map((result) => result && behaviourOf(result)));
}

export async function observe(trials: TrialRunner, inputs: readonly Program[], edits: readonly Edit[] = []) {
  const [behaviours = []] = await observeEach(trials, inputs, [edits]);
  return behaviours;
}

/** Messages get reworded, so any two errors count as the same result. */
export const isAlike = (a: Behaviour, b: Behaviour) => a.text === b.text || (a.threw !== null && b.threw !== null);
