import { METHOD, STATISTICS } from '../defaults';
import type { Reading, ReproductionVerdict } from '../vocabulary';
import { count } from '../text/words';

/** How often the bug showed: in `failures` of `total` runs. */
export interface Frequency {
  failures: number;
  total: number;
}

export function frequencyOf(readings: readonly Reading[]): Frequency {
  return { failures: readings.filter((reading) => reading === 'present').length, total: readings.length };
}

/** `problem` is why the runner found the reproducer broken, if it did. */
export function reproductionVerdict(readings: readonly Reading[], problem: string | null = null): ReproductionVerdict {
  if (problem || readings.length < METHOD.reproducerRuns || readings.includes('broken')) return 'broken';
  const { failures, total } = frequencyOf(readings);
  if (failures === 0) return 'not_reproduced';
  return failures === total ? 'reproduced' : 'intermittent';
}

export const showsTheBug = (verdict: ReproductionVerdict | null) =>
  verdict === 'reproduced' || verdict === 'intermittent';

/**
 * The chance that the bug is there and still passes this many runs in a row. "k of n" only estimates how often it
 * shows, "3 of 3" included, so this is averaged over every rate that fits: a beta posterior, from the prior Beta(½, 1),
 * which leans to rare bugs.
 */
function falsePassChance({ failures, total }: Frequency, passes: number): number {
  let chance = 1;
  for (let pass = 0; pass < passes; pass++) chance *= (total - failures + 1 + pass) / (total + 1.5 + pass);
  return chance;
}

/** That chance is an average over the rates that fit. With this margin the bound also holds for each rate that is looked for. */
const MARGIN = 2;

/** How many passes in a row show that the bug is gone. */
export function passesNeeded(seen: Frequency): number {
  let passes = 1;
  while (falsePassChance(seen, passes) >= STATISTICS.luckyPassChance / MARGIN) passes++;
  return passes;
}

/** How many runs a bug that shows in this share of them is all but sure to show in. */
const runsToSee = (rate: number) => Math.ceil(Math.log(STATISTICS.luckyPassChance) / Math.log(1 - rate));

export interface Measuring {
  leastRuns: number;
  reportedAsRare: boolean;
  /** What the runs so far have taken. */
  seconds: number;
}

/** Whether the runs so far are too few to say how often the bug shows. */
export function wantsAnotherRun(readings: readonly Reading[], { leastRuns, reportedAsRare, seconds }: Measuring) {
  const { failures, total } = frequencyOf(readings);
  if (readings.includes('broken')) return false;
  if (total < leastRuns) return true;
  if (failures === total)
    return total < STATISTICS.intermittentRuns && (reportedAsRare || seconds < STATISTICS.seconds.steady);
  if (total < STATISTICS.intermittentRuns) return true;
  const rarest = reportedAsRare || failures > 0 ? STATISTICS.rarest.reported : STATISTICS.rarest.usual;
  return failures < STATISTICS.sightings && total < runsToSee(rarest) && seconds < STATISTICS.seconds.unsettled;
}

/** A chance as "1 time in n", rounded so that it is never understated. */
const timesIn = (chance: number) => `1 time in ${Math.floor(1 / chance + 1e-9).toLocaleString('en')}`;

export const luckSentence = (seen: Frequency, passes: number) =>
  `If the bug were still there, luck would give that ${timesIn(falsePassChance(seen, passes))}.`;

/** What these runs leave open, in a sentence. */
export function oddsOf(seen: Frequency): string {
  if (seen.failures === 0) {
    const missed = Math.ceil(100 * (1 - STATISTICS.luckyPassChance ** (1 / seen.total)));
    return `A bug that shows in under ${missed}% of runs could have been missed.`;
  }
  const passes = passesNeeded(seen);
  return `A fix must pass ${count(passes, 'run')} in a row, which luck alone would do ${timesIn(falsePassChance(seen, passes))}.`;
}

/** One sighting of the bug outweighs any number of passes. */
export function combineReadings(readings: readonly Reading[]): Reading {
  if (readings.includes('present')) return 'present';
  return readings.length === 0 || readings.includes('broken') ? 'broken' : 'absent';
}

/** A commit counts as the culprit only when recorded runs show the bug in it, and none in its parent. */
export const provesCulprit = (atCommit: readonly Reading[], atParent: readonly Reading[]) =>
  combineReadings(atCommit) === 'present' && combineReadings(atParent) === 'absent';
