import type { TrialRunner } from '../trials/trial-runner';
import { isErrorOf, isRefusal, kindOf } from './errors';
import type { InputSets } from './inputs';
import { isAlike, observeEach, type Behaviour } from './observe';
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
  const [first = [], second = []] = await observeEach(
    trials,
    listed.map(({ input }) => input),
    [[], []],
  );
  const isSymptom = (behaviour: Behaviour) => behaviour.threw === first[0]?.threw;
  const samples = listed.flatMap((sample, at): Sample[] => {
    const before = first[at];
    if (!before?.ended || before.text !== second[at]?.text) return [];
    // An input that the buggy build cannot even load shows nothing of any candidate.
    const loaded = !isErrorOf('notLoaded', before.threw);
    const ran = sample.set === 'nearReport' ? isSymptom(before) || loaded : before.text !== '' && loaded;
    return ran && (sample.set !== 'tests' || !before.threw) ? [{ ...sample, before, lastGood: null }] : [];
  });
  // If the reproducer itself is unsteady here, nothing near it can be trusted either.
  return samples[0]?.input === inputs.nearReport[0] ? samples : [];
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
