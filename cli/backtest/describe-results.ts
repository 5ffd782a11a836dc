import type { BacktestResult } from '@/lib/contracts/backtest';
import { dollars } from '@/lib/domain/investigation/budget';
import { paragraphs } from '@/lib/domain/text/words';
import { table } from '../output';
import { shortened } from '../report-input';
import type { Share, Spread, totalsOf } from './totals';

const NONE = '-';
const MAX_NOTE_LENGTH = 200;

const inWords = (name: string | null) => name?.replaceAll('_', ' ') ?? NONE;
const time = (seconds?: number) => (seconds === undefined ? NONE : `${Math.round(seconds)} s`);
const share = ({ count, of }: Share) => of > 0 && `${count} of ${of} (${Math.round((100 * count) / of)}%)`;
const spread = (seconds: Spread | null) => seconds && `median ${time(seconds.median)}, worst ${time(seconds.worst)}`;

function rowOf({ name, attempt, marks }: BacktestResult): string[] {
  const { setUp, verdict, culprit, option, seconds } = attempt;
  return [
    name,
    setUp ? (marks.testsRun === false ? 'no tests ran' : 'works') : 'fails',
    inWords(marks.reproducer ?? verdict),
    culprit?.sha.slice(0, 7) ?? NONE,
    marks.rank === null ? NONE : String(marks.rank || 'missed'),
    option ? `${option.recommended ? 'recommended' : 'offered'}, ${marks.option ?? 'untested'}` : NONE,
    inWords(marks.realFix),
    ...[seconds.firstSuspects, seconds.optionsOrStop].map(time),
  ];
}

export function describeResults(results: readonly BacktestResult[], totals: ReturnType<typeof totalsOf>): string {
  const heading = ['case', 'set-up', 'reproducer', 'culprit', 'rank', 'our fix', 'real fix', 'suspects', 'options'];
  const figures = Object.entries({
    'Set-up works': share(totals.setUp),
    'Faithful reproducer from the text': share(totals.faithful),
    'False “reproduced”': share(totals.falselyReproduced),
    'Culprit, for known regressions': share(totals.culprits),
    'Fault in the top 5': share(totals.top5),
    'Recommended fix passes the real tests': share(totals.recommendedPasses),
    'Recommended fix fails them': share(totals.recommendedFails),
    'Fix that is only offered passes them': share(totals.offeredPasses),
    'Fix that is only offered fails them': share(totals.offeredFails),
    'Real fix passes, but for changed expectations': share(totals.realFixPasses),
    'Reproduced to first suspects': spread(totals.firstSuspectsSeconds),
    'Reproduced to options or a stop': spread(totals.optionsOrStopSeconds),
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
