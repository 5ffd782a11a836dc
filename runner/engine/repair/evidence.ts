import type { Sample } from '../variation/baseline';
import { countOf, type Effect } from '../variation/compare';
import { isRefusal } from '../variation/errors';
import { isAlike } from '../variation/observe';
import type { Examined } from './examine';

/** What can tell a right result from a wrong one on inputs other than the reporter's, strongest first. */
export type Oracle = 'last_good' | 'error' | 'none';

/** A candidate's outcomes, as the numbers that it is judged by. The reproducer's own input is not counted. */
export interface Evidence {
  oracle: Oracle;
  inputs: number;
  /** Inputs near the report that it puts right by the oracle, or merely changes if there is none. */
  mended: number;
  /** Inputs near the report on which it still differs from the last good commit. */
  unrestored: number;
  /** Inputs that still throw the reported error, and should not. */
  uncured: number;
  /** Inputs that worked and now throw, hang, or differ from the last good commit. */
  harmed: number;
  /** Inputs whose result changes although the oracle does not ask for it. */
  unexplained: number;
  /** With no oracle: how often it changes inputs near the tests, as a share of how often it changes those near the report. */
  spread: number;
  /** Restated reproducers that it satisfies. */
  satisfied: number;
}

const ENOUGH_RESTATED = 8;

export function evidenceOf({ outcomes: [reported, ...others], restated }: Examined): Evidence {
  const oracle = reported?.effect === 'restored' ? 'last_good' : reported?.sample.before.threw ? 'error' : 'none';
  const near = (effect: Effect) => countOf(others, effect, 'nearReport');
  const rateOfChange = (set: Sample['set']) =>
    countOf(others, 'changed', set) / Math.max(1, others.filter(({ sample }) => sample.set === set).length);
  // Some inputs deserve a refusal. If renamed copies of the report all pass, those that are left are taken to.
  const satisfied = restated.filter(Boolean).length;
  const refusal = oracle === 'error' && isRefusal(reported?.sample.before.threw ?? null);
  const restDeserveIt = refusal && satisfied === restated.length && satisfied >= ENOUGH_RESTATED;
  return {
    oracle,
    inputs: others.length,
    mended: near('restored') + near('cured') + (oracle === 'none' ? near('changed') : 0),
    unrestored: near('unrestored'),
    uncured: restDeserveIt ? 0 : countOf(others, 'uncured'),
    harmed: countOf(others, 'broken') + countOf(others, 'strayed'),
    unexplained: oracle === 'none' ? 0 : countOf(others, 'changed'),
    spread: oracle === 'none' ? rateOfChange('nearTests') / Math.max(0.01, rateOfChange('nearReport')) : 0,
    satisfied,
  };
}

/** On how many inputs two candidates behave differently. */
export const disagreements = (a: Examined, b: Examined) =>
  a.outcomes.filter(({ after }, at) => !isAlike(after, b.outcomes[at]?.after ?? after)).length;
