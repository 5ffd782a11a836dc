import type { TrialRunner } from '../trials/trial-runner';
import { isErrorOf, isRefusal, kindOf } from './errors';
import type { InputSets } from './inputs';
import { isAlike, observeSteady, type Behaviour } from './observe';
import type { Variation } from '@/runner/ecosystems/kit/repair/capability';

/** An input, with what the buggy build and the last good commit do with it. */
export interface Sample {
  input: Variation;
  set: 'nearReport' | 'tests' | 'nearTests';
  before: Behaviour;
  /** Null if there is no such commit, it could not be run, or its result is out of date. */
  lastGood: Behaviour | null;
}

type Seen = readonly (Behaviour | null)[];

/** Inputs on which the buggy build ends and does the same twice. The reproducer's own comes first. */
export async function steadySamples(trials: TrialRunner, inputs: InputSets): Promise<Sample[]> {
  const listed = (['nearReport', 'tests', 'nearTests'] as const).flatMap((set) =>
    inputs[set].map((input) => ({ input, set })),
  );
  const steady = await observeSteady(trials, listed);
  const [reported] = steady;
  // If the reproducer itself is unsteady here, nothing near it can be trusted either.
  if (!reported || reported.input !== inputs.nearReport[0]) return [];
  return steady.flatMap(({ input, set, before }): Sample[] => {
    // An input that the buggy build cannot even load shows nothing of any candidate.
    const loaded = !isErrorOf('notLoaded', before.threw);
    const ran = set === 'nearReport' ? before.threw === reported.before.threw || loaded : before.text !== '' && loaded;
    return ran && (set !== 'tests' || !before.threw) ? [{ input, set, before, lastGood: null }] : [];
  });
}

/**
 * Adds what the last good commit does. Where the culprit still did the same and today's code does not, a later commit
 * made the difference, and the old result is no oracle. Nor is it for an input that today's code refuses on purpose,
 * with another error than the reported one: that check is a feature, and a fix should keep it.
 */
export function withLastGood(samples: readonly Sample[], atParent: Seen, atCulprit: Seen): Sample[] {
  const symptom = kindOf(samples[0]?.before.threw ?? null);
  return samples.map((sample, at) => {
    const [good, bad] = [atParent[at], atCulprit[at]];
    const changedLater = good && bad && isAlike(good, bad) && !isAlike(good, sample.before);
    const { threw } = sample.before;
    const newlyRefused = isRefusal(threw) && kindOf(threw) !== symptom && !good?.threw;
    return { ...sample, lastGood: good?.ended && !changedLater && !newlyRefused ? good : null };
  });
}
