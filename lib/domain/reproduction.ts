import { METHOD, STATISTICS } from './defaults';
import type { Reading, ReproductionVerdict } from './vocabulary';

/** How often the bug showed: in `failures` of `total` runs. */
export interface Frequency {
  failures: number;
  total: number;
}

export function frequencyOf(readings: readonly Reading[]): Frequency {
  return { failures: readings.filter((reading) => reading === 'present').length, total: readings.length };
}

export function reproductionVerdict(readings: readonly Reading[]): ReproductionVerdict {
  if (readings.length < METHOD.reproducerRuns || readings.includes('broken')) return 'broken';
  const { failures, total } = frequencyOf(readings);
  if (failures === 0) return 'not_reproduced';
  return failures === total ? 'reproduced' : 'intermittent';
}

export const showsTheBug = (verdict: ReproductionVerdict | null) =>
  verdict === 'reproduced' || verdict === 'intermittent';

/**
 * How many passes in a row show that the bug is gone. The true rate of an intermittent bug is only estimated by
 * "k of n", so this takes the chance of a lucky streak over every rate that fits (a beta posterior, flat prior).
 */
export function passesNeeded({ failures, total }: Frequency): number {
  if (failures === total) return 1;
  let passes = 0;
  for (let luck = 1; luck >= STATISTICS.luckyPassChance; passes++) {
    luck *= (total - failures + 1 + passes) / (total + 2 + passes);
  }
  return passes;
}

/** One sighting of the bug outweighs any number of passes. */
export function combineReadings(readings: readonly Reading[]): Reading {
  if (readings.includes('present')) return 'present';
  return readings.length === 0 || readings.includes('broken') ? 'broken' : 'absent';
}
