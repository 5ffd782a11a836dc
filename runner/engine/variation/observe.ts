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

type WithInput = { input: Program };

/** Each input's behaviour on each candidate; null where it could not be run. */
export async function observeEach(
  trials: TrialRunner,
  cases: readonly WithInput[],
  candidates: readonly (readonly Edit[])[],
): Promise<(Behaviour | null)[][]> {
  const programs = cases.map(({ input: { source, file } }) => ({ source, file }));
  const table = await trials.run(candidates, programs, true);
  return table.map((row) => row.map((result) => result && behaviourOf(result)));
}

export async function observe(trials: TrialRunner, cases: readonly WithInput[], edits: readonly Edit[] = []) {
  const [behaviours = []] = await observeEach(trials, cases, [edits]);
  return behaviours;
}

/** The cases on which the unedited code ends and does the same twice, with what it does. */
export async function observeSteady<T extends WithInput>(trials: TrialRunner, cases: readonly T[]) {
  const first = await observe(trials, cases);
  // One that does not end costs its whole limit, so it is not run again.
  const ended = cases.flatMap((one, at) => (first[at]?.ended ? [{ ...one, before: first[at] }] : []));
  const second = await observe(trials, ended);
  return ended.filter(({ before }, at) => before.text === second[at]?.text);
}

/** Messages get reworded, so any two errors count as the same result. */
export const isAlike = (a: Behaviour, b: Behaviour) => a.text === b.text || (a.threw !== null && b.threw !== null);
