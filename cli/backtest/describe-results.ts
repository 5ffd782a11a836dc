import type { BacktestResult } from '@/lib/contracts/backtest';
import { dollars } from '@/lib/domain/investigation/budget';
import { paragraphs } from '@/lib/domain/text/words';
import { table } from '../output';
import { shortened } from '../report-input';
import { timeTo, type Share, type Spread, type Time, type totalsOf } from './totals';

const NONE = '-';
const MAX_NOTE_LENGTH = 200;

const inWords = (name: string | null) => name?.replaceAll('_', ' ') ?? NONE;
const time = (taken: Time | null) => (taken ? `${taken.over ? 'over ' : ''}${Math.round(taken.seconds)} s` : NONE);
const share = ({ count, of }: Share) => of > 0 && `${count} of ${of} (${Math.round((100 * count) / of)}%)`;
const ifAny = (some: Share) => some.count > 0 && share(some);
const spread = (seconds: Spread | null) => seconds && `median ${time(seconds.median)}, worst ${time(seconds.worst)}`;

function rowOf(result: BacktestResult): string[] {
  const { name, attempt, marks } = result;
  const { setUp, verdict, culprit, option } = attempt;
  return [
    name,
    setUp ? (marks.testsRun === null ? 'builds' : marks.testsRun ? 'works' : 'tests fail') : 'fails',
    inWords(marks.reproducer ?? verdict),
    culprit?.sha.slice(0, 7) ?? NONE,
    marks.rank === null ? NONE : String(marks.rank || 'missed'),
    option ? `${option.recommended ? 'recommended' : 'offered'}, ${marks.option ?? 'untested'}` : NONE,
    inWords(marks.realFix),
    time(timeTo('firstSuspects', result)),
    time(timeTo('optionsOrStop', result)),
  ];
}

export function describeResults(results: readonly BacktestResult[], totals: ReturnType<typeof totalsOf>): string {
  const heading = ['case', 'set-up', 'reproducer', 'culprit', 'rank', 'our fix', 'real fix', 'suspects', 'options'];
  const figures = Object.entries({
    'Installs and builds': share(totals.builds),
    'Set-up works, tests included': share(totals.setUp),
    'Faithful reproducer from the text': share(totals.faithful),
    'False “reproduced”': share(totals.falselyReproduced),
    'Reproduced, but not held against the real fix': ifAny(totals.unmarked),
    'Culprit named, for known regressions': share(totals.culprits),
    'Fault in the top 5': share(totals.top5),
    'Recommended fix passes the real tests': share(totals.recommendedPasses),
    'Recommended fix fails them': share(totals.recommendedFails),
    'Recommended fix is untested': ifAny(totals.recommendedUntested),
    'Fix that is only offered passes them': share(totals.offeredPasses),
    'Fix that is only offered fails them': share(totals.offeredFails),
    'Real fix passes, but for changed expectations': share(totals.realFixPasses),
    'Real fix is blocked for other edits of tests': ifAny(totals.realFixEditsTests),
    'Reproduced to first suspects': spread(totals.firstSuspectsSeconds),
    'Reproduced to options or a stop': spread(totals.optionsOrStopSeconds),
    'Reproduced to the end, proofs included': spread(totals.endSeconds),
    'Given up': ifAny(totals.givenUp),
    'Spent on the agent': totals.costUsd > 0 && dollars(totals.costUsd),
  });
  const notes = results.flatMap(({ name, attempt, marks }) =>
    [attempt.stop, ...marks.notes].flatMap((note) => (note ? [[name, shortened(note, MAX_NOTE_LENGTH)]] : [])),
  );
  return paragraphs(
    table([heading, ...results.map(rowOf)]),
    notes.length > 0 && table(notes),
    table(figures.flatMap(([label, value]) => (value ? [[label, value]] : []))),
  );
}
