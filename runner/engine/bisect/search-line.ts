import { showProgress, type Recorder } from '@/runner/job/recorder';
import type { Repository } from '@/runner/git/repository';
import { WORK, type Effort } from './effort';
import type { HistoryCommit } from './history';
import type { Pace } from './pace';
import {
  choosePlaces,
  culpritPlace,
  newestGood,
  oldestMarked,
  openGaps,
  type Gap,
  type Mark,
  type Search,
} from './plan';
import type { Prober } from './prober';

/** Long shots rarely pay, so few are taken: enough to try every commit of a short history, unless each takes much work. */
const LONG_SHOTS = 12;

export interface Searcher {
  prober: Prober;
  pace: Pace;
  repository: Repository;
  recorder: Recorder;
  effort: Effort;
  /** A far backstop: no round starts after this time, in epoch milliseconds. */
  deadline: number;
}

export interface Line {
  commits: readonly HistoryCommit[];
  weights: readonly number[];
  /** Places to test before any others, if they are still in doubt. */
  hints: readonly number[];
}

const isIn = (gaps: readonly Gap[], place: number) => gaps.some(({ newer, older }) => place > newer && place < older);

/** Tests commits of a line whose newest one is bad, several at once, until none is left that could settle it. */
export async function searchLine({ prober, pace, recorder, effort, deadline }: Searcher, line: Line): Promise<Search> {
  let longShotsUntil = Infinity;
  let longShotsLeft = LONG_SHOTS;
  for (;;) {
    const search = { weights: line.weights, marks: marksOf(line.commits, prober) };
    const gaps = openGaps(search);
    const promising = gaps.filter((gap) => gap.promising);
    let places = nextPlaces(line, promising, line.hints, pace.width);
    if (places.length === 0 && culpritPlace(search) === null && effort.spent < longShotsUntil) {
      longShotsUntil = Math.min(longShotsUntil, effort.spent + WORK.longShots);
      // Releases are the commits most likely to build and work.
      const releases = line.commits.flatMap(({ tags }, place) => (tags.length > 0 ? [place] : []));
      const hints = longShotsLeft > LONG_SHOTS / 2 ? [...line.hints, ...releases] : [];
      places = nextPlaces(line, gaps, hints, Math.min(pace.width, longShotsLeft));
      longShotsLeft -= places.length;
    }
    if (places.length === 0 || effort.isSpent || Date.now() > deadline) return search;
    showProgress(recorder, describe(search));
    const commits = line.commits.filter((_, place) => places.includes(place));
    await pace.round(commits.map((commit) => () => prober.test(commit)));
  }
}

function nextPlaces({ weights }: Line, gaps: readonly Gap[], hints: readonly number[], count: number): number[] {
  const hinted = [...new Set(hints)].filter((place) => isIn(gaps, place)).slice(0, count);
  return [...new Set([...hinted, ...choosePlaces(weights, gaps, count - hinted.length)])];
}

export function marksOf(commits: readonly HistoryCommit[], prober: Prober): Map<number, Mark> {
  const marks = new Map<number, Mark>();
  commits.forEach(({ sha }, place) => {
    const mark = prober.tested.get(sha)?.mark;
    if (mark) marks.set(place, mark);
  });
  return marks.set(0, 'bad');
}

function describe(search: Search): string {
  const good = newestGood(search);
  if (good === null) return 'Looking for a commit without the bug';
  return `Bisecting: ${good - oldestMarked(search, 'bad')} commits left`;
}
