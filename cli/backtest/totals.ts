import type { BacktestResult } from '@/lib/contracts/backtest';

type Test = (result: BacktestResult) => boolean;

export interface Share {
  count: number;
  of: number;
}

export interface Spread {
  median: number;
  worst: number;
}

function spreadOf(values: (number | undefined)[]): Spread | null {
  const sorted = values.filter((value) => value !== undefined).sort((a, b) => a - b);
  const [low, high, worst] = [Math.ceil(sorted.length / 2) - 1, sorted.length >> 1, -1].map((at) => sorted.at(at));
  return low === undefined || high === undefined || worst === undefined ? null : { median: (low + high) / 2, worst };
}

/** Each figure counts only the cases that went deep enough to have it. */
export function totalsOf(results: readonly BacktestResult[]) {
  const share = (among: Test, test: Test): Share => ({
    count: results.filter(among).filter(test).length,
    of: results.filter(among).length,
  });
  const fromText: Test = ({ supplied }) => !supplied;
  const diagnosed: Test = ({ marks, until }) => marks.reproducer === 'faithful' && until !== 'reproduce';
  const whole: Test = ({ until }) => until === 'fix';
  const option = (recommended: boolean, mark: string) =>
    share(whole, ({ attempt, marks }) => attempt.option?.recommended === recommended && marks.option === mark);
  const times = results.map(({ attempt }) => attempt.seconds);
  return {
    setUp: share(
      () => true,
      ({ attempt, marks }) => attempt.setUp && marks.testsRun !== false,
    ),
    faithful: share(fromText, ({ marks }) => marks.reproducer === 'faithful'),
    falselyReproduced: share(fromText, ({ marks }) => marks.reproducer === 'false'),
    culprits: share(
      (result) => diagnosed(result) && result.regression,
      ({ attempt }) => attempt.culprit !== null,
    ),
    top5: share(diagnosed, ({ marks: { rank } }) => rank !== null && rank >= 1 && rank <= 5),
    recommendedPasses: option(true, 'passes'),
    recommendedFails: option(true, 'fails'),
    offeredPasses: option(false, 'passes'),
    offeredFails: option(false, 'fails'),
    realFixPasses: share(
      ({ marks }) => marks.realFix !== null,
      ({ marks }) => marks.realFix !== 'fails',
    ),
    firstSuspectsSeconds: spreadOf(times.map(({ firstSuspects }) => firstSuspects)),
    optionsOrStopSeconds: spreadOf(times.map(({ optionsOrStop }) => optionsOrStop)),
    costUsd: results.reduce((sum, { attempt }) => sum + attempt.costUsd, 0),
  };
}
