import type { Experiment } from './experiment';
import type { Screened } from './screen';

/** The method's bounds on the hypotheses of one diagnosis. */
const HYPOTHESES = { min: 2, max: 5 };

export interface Choice {
  /** How many hypotheses have been stated already. */
  stated: number;
  /** False for an experiment that only looks closer at what has been stated. */
  isRival(experiment: Experiment): boolean;
  /** A rival from the history, for when the evidence suggests none. */
  spare: Experiment | null;
}

/** The hypotheses that the evidence calls for, heaviest first; and weaker ones only until the first has a rival. */
export function chooseHypotheses(screened: readonly Screened[], { stated, isRival, spare }: Choice): Experiment[] {
  const bestOf = (some: readonly Screened[]) =>
    some.flatMap(({ best }) => best ?? []).sort((a, b) => b.weight - a.weight);
  const called = [
    ...bestOf(screened.filter(({ green }) => green)),
    ...bestOf(screened.filter(({ green, suggested }) => !green && suggested)),
  ];
  const room = Math.max(1, HYPOTHESES.max - stated);
  const chosen = called.slice(0, room);
  const weaker = [
    ...bestOf(screened).filter((experiment) => !chosen.includes(experiment)),
    ...(spare ? [spare] : []),
    ...screened.flatMap(({ runnersUp }) => runnersUp),
    ...screened.flatMap(({ best, lastResort }) => (best ? [] : (lastResort ?? []))),
  ];
  for (const experiment of weaker.filter(isRival)) {
    if (stated + chosen.length >= HYPOTHESES.min && chosen.some(isRival)) break;
    chosen.splice(room - 1, 1, experiment);
  }
  return chosen;
}
