export type Task = (round: number) => Promise<unknown>;

/** One line of the result: Inquest against its yardstick, both measured in this run. */
export interface Row {
  what: string;
  ours: string;
  against: string;
  result: string;
  target: string;
  met: boolean;
}

const WARM_UP_SHARE = 0.2;

export const percentile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1] ?? NaN;

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Each task's times in ms. The tasks take turns, so that all meet the same load. */
export async function inTurns(tasks: Task[], rounds: number): Promise<number[][]> {
  const times = tasks.map((): number[] => []);
  const warmUp = Math.ceil(rounds * WARM_UP_SHARE);
  for (let round = 0; round < warmUp + rounds; round++) {
    for (const [index, task] of tasks.entries()) {
      const ms = await timed(() => task(round));
      if (round >= warmUp) times[index]?.push(ms);
    }
  }
  return times;
}

/** How many times a second `clients` loops get `work` done. */
export async function perSecond(work: () => Promise<unknown>, clients: number, seconds: number): Promise<number> {
  const end = performance.now() + seconds * 1000;
  let done = 0;
  async function loop(): Promise<void> {
    for (; performance.now() < end; done++) await work();
  }
  const ms = await timed(() => Promise.all(Array.from({ length: clients }, loop)));
  return (done / ms) * 1000;
}

export function ratio(
  what: string,
  ours: number,
  against: number,
  unit: string,
  bound: { atMost: number } | { atLeast: number },
): Row {
  const show = (value: number) => `${value.toFixed(value < 100 ? 1 : 0)} ${unit}`;
  const value = ours / against;
  return {
    ...{ what, ours: show(ours), against: show(against), result: `${value.toFixed(2)}×` },
    ...('atMost' in bound
      ? { target: `≤ ${bound.atMost}×`, met: value <= bound.atMost }
      : { target: `≥ ${bound.atLeast}×`, met: value >= bound.atLeast }),
  };
}
