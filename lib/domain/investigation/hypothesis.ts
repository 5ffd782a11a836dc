import { combineReadings } from './reproduction';
import type { HypothesisVerdict, Level, Reading } from '../vocabulary';

/**
 * One arm of an experiment: what the reproducer is predicted to show under one condition, and what it did show.
 * An arm that predicts `absent` is an intervention, since the bug is known to be present without it.
 */
export interface Trial {
  expected: 'present' | 'absent';
  /** Null until the arm has run. */
  readings: readonly Reading[] | null;
}

/** Confirming takes an intervention that changed the result; predictions that merely held prove nothing. */
export function hypothesisVerdict(trials: readonly Trial[]): HypothesisVerdict {
  const results = trials.map(({ expected, readings }) => ({ expected, seen: readings && combineReadings(readings) }));
  if (results.some(({ expected, seen }) => seen !== null && seen !== 'broken' && seen !== expected)) return 'refuted';
  if (results.some(({ seen }) => seen === null)) return 'open';
  if (results.some(({ seen }) => seen === 'broken')) return 'inconclusive';
  return results.some(({ expected }) => expected === 'absent') ? 'confirmed' : 'inconclusive';
}

export const likelihoodLevel = (percent: number): Level => (percent >= 60 ? 'high' : percent >= 30 ? 'medium' : 'low');

/** Whole percentages in proportion to the weights, summing to 100 (largest remainders round up). */
export function likelihoods(weights: readonly number[]): number[] {
  const sum = weights.reduce((total, weight) => total + weight, 0);
  const exact = weights.map((weight) => (sum > 0 ? (100 * weight) / sum : 100 / weights.length));
  const spare = 100 - exact.reduce((total, share) => total + Math.floor(share), 0);
  const roundedUp = exact
    .map((share, index) => ({ remainder: share % 1, index }))
    .sort((a, b) => b.remainder - a.remainder)
    .slice(0, spare)
    .map(({ index }) => index);
  return exact.map((share, index) => Math.floor(share) + (roundedUp.includes(index) ? 1 : 0));
}
