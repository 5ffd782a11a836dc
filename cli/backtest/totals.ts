import type { BacktestResult } from '@/lib/contracts/backtest';

type Test = (result: BacktestResult) => boolean;

export interface Share {
  count: number;
  of: number;
}

/** `over` says that the work was given up, so that its true time is longer. */
export interface Time {
  seconds: number;
  over: boolean;
}

export interface Spread {
  median: Time;
  worst: Time;
}

type Step = 'firstSuspects' | 'optionsOrStop' | 'end';

/** From the reproduction to a step. A case that never came to it counts with all its time, and is not left out. */
export function timeTo(step: Step, { attempt: { seconds, givenUp }, until }: BacktestResult): Time | null {
  if (step !== 'firstSuspects' && until !== 'fix') return null;
  const reached = step === 'end' ? undefined : seconds[step];
  if (reached !== undefined) return { seconds: reached, over: false };
  return seconds.end === undefined ? null : { seconds: seconds.end, over: givenUp };
}

function spreadOf(times: Time[]): Spread | null {
  const sorted = times.toSorted((a, b) => a.seconds - b.seconds);
  const middle = sorted.length >> 1;
  const [low, high, worst] = [Math.ceil(sorted.length / 2) - 1, middle, -1].map((at) => sorted.at(at));
  if (!low || !high || !worst) return null;
  const anyOver = (some: Time[]) => some.some(({ over }) => over);
  return {
    median: { seconds: (low.seconds + high.seconds) / 2, over: anyOver(sorted.slice(0, middle + 1)) },
    worst: { seconds: worst.seconds, over: anyOver(sorted) },
  };
}

/** Each figure counts only the cases that went deep enough to have it. */
export function totalsOf(results: readonly BacktestResult[]) {
  const share = (among: Test, test: Test): Share => ({
    count: results.filter(among).filter(test).length,
    of: results.filter(among).length,
  });
  const fromText: Test = ({ supplied }) => !supplied;
  const unmarked: Test = ({ attempt: { verdict }, marks }) =>
    (verdict === 'reproduced' || verdict === 'intermittent') && marks.reproducer === null;
  const diagnosed: Test = (result) =>
    (result.marks.reproducer === 'faithful' || unmarked(result)) && result.until !== 'reproduce';
  const whole: Test = ({ until }) => until === 'fix';
  const option = (recommended: boolean, mark: string) =>
    share(
      whole,
      ({ attempt, marks }) => attempt.option?.recommended === recommended && (marks.option ?? 'untested') === mark,
    );
  // A proof in which the project's tests do not run passes too easily to count.
  const realFix = (...wanted: string[]) =>
    share(
      ({ marks }) => marks.realFix !== null,
      ({ marks }) => marks.testsRun === true && wanted.includes(marks.realFix ?? ''),
    );
  const spread = (step: Step) => spreadOf(results.flatMap((result) => timeTo(step, result) ?? []));
  return {
    builds: share(
      () => true,
      ({ attempt }) => attempt.setUp,
    ),
    setUp: share(whole, ({ marks }) => marks.testsRun === true),
    faithful: share(fromText, ({ marks }) => marks.reproducer === 'faithful'),
    falselyReproduced: share(fromText, ({ marks }) => marks.reproducer === 'false'),
    unmarked: share(() => true, unmarked),
    givenUp: share(
      () => true,
      ({ attempt }) => attempt.givenUp,
    ),
    culprits: share(
      (result) => diagnosed(result) && result.regression,
      ({ attempt }) => attempt.culprit !== null,
    ),
    top5: share(diagnosed, ({ marks: { rank } }) => rank !== null && rank >= 1 && rank <= 5),
    recommendedPasses: option(true, 'passes'),
    recommendedFails: option(true, 'fails'),
    recommendedUntested: option(true, 'untested'),
    offeredPasses: option(false, 'passes'),
    offeredFails: option(false, 'fails'),
    realFixPasses: realFix('passes', 'changed_expectation'),
    realFixEditsTests: realFix('edited_tests'),
    firstSuspectsSeconds: spread('firstSuspects'),
    optionsOrStopSeconds: spread('optionsOrStop'),
    endSeconds: spread('end'),
    costUsd: results.reduce((sum, { attempt }) => sum + attempt.costUsd, 0),
  };
}
