import type { Sample } from './baseline';
import { kindOf, lacksAnotherKey } from './errors';
import { isAlike, type Behaviour } from './observe';

/** What a candidate does to one input, judged against the buggy build and the last good commit. */
export type Effect =
  /** As before, and nothing says that it should differ. */
  | 'kept'
  /** Back to what the last good commit did. */
  | 'restored'
  /** As before, where the last good commit did something else: either the bug still, or a change that was meant. */
  | 'unrestored'
  /** No longer throws the reported error. */
  | 'cured'
  /** Still throws the reported error, or another in its place. */
  | 'uncured'
  /** Throws or never ends, where it used to return. */
  | 'broken'
  /** Differs from both, where the buggy build and the last good commit agree. */
  | 'strayed'
  /** Differs, and nothing says which is right. */
  | 'changed';

export interface Outcome {
  sample: Sample;
  after: Behaviour;
  effect: Effect;
}

/** `symptom` is the error that the reproducer throws, if the bug is one. */
export function effectOn({ before, lastGood }: Sample, after: Behaviour, symptom: string | null): Effect {
  const same = isAlike(before, after);
  const failed = !after.ended || after.threw !== null;
  if (lastGood && !isAlike(lastGood, before) && isAlike(lastGood, after)) return 'restored';
  if (!after.ended || (failed && before.threw === null)) return 'broken';
  if (lastGood && isAlike(lastGood, before) && before.threw === null) return same ? 'kept' : 'strayed';
  const shows = symptom !== null && kindOf(before.threw) === kindOf(symptom) && !lastGood?.threw;
  if (shows && lacksAnotherKey(after.threw, symptom)) return 'kept';
  if (shows) return failed ? 'uncured' : 'cured';
  if (!same) return 'changed';
  return lastGood && !isAlike(lastGood, before) ? 'unrestored' : 'kept';
}

/** Null unless every input was run: a part could hide what the candidate breaks. */
export function compare(samples: readonly Sample[], seen: readonly (Behaviour | null)[]): Outcome[] | null {
  const symptom = samples[0]?.before.threw ?? null;
  const outcomes = samples.flatMap((sample, at) => {
    const after = seen[at];
    return after ? [{ sample, after, effect: effectOn(sample, after, symptom) }] : [];
  });
  return outcomes.length === samples.length ? outcomes : null;
}

export const countOf = (outcomes: readonly Outcome[], effect: Effect, set?: Sample['set']) =>
  outcomes.filter((outcome) => outcome.effect === effect && (!set || outcome.sample.set === set)).length;
