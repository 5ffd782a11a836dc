/** Shortcuts only steer the search. This pays for the few exact runs that its result rests on, and searches again if they disagree. */
import { showProgress } from '@/runner/job/recorder';
import type { History, HistoryCommit } from './history';
import { newestGood, oldestMarked } from './plan';
import type { Found } from './search-history';
import type { Searcher } from './search-line';

/** How many ever newer commits are tried, where the oldest with the bug can no longer be installed. */
const INSTALL_TRIES = 3;

export interface Doubts {
  history: History;
  commits: readonly HistoryCommit[];
  /** The places of the releases that the report calls good, the surest first. */
  praised: readonly number[];
  /** Whether the bug was shown to lie in the source alone, so that no install or build can make it go. */
  isInSource(): Promise<boolean>;
}

/** With no good commit in sight, borrowed dependencies may be what gives them all the bug, or keeps older ones from running. */
async function placesThatMayBeGood({ prober, effort }: Searcher, { search }: Found, doubts: Doubts): Promise<number[]> {
  const { commits, praised } = doubts;
  const testedAt = (place: number) => prober.tested.get(commits[place]?.sha ?? '');
  const oldest = oldestMarked(search, 'bad', 'similar');
  const [before, places] = [commits[oldest + 1], praised.slice(0, 1)];
  if (![...prober.tested.values()].some(({ shortcuts }) => shortcuts.length > 0)) return [];
  if (effort.isSpent) return places;

  const isInSource = await doubts.isInSource();
  const fallbacks = Array.from({ length: INSTALL_TRIES }, (_, tries) => oldest >> tries);
  if (!isInSource) places.push(fallbacks.find((place) => !testedAt(place)?.unconfirmed) ?? 0);
  const isBeforeFeature = isInSource && before && (await prober.failsByItself(before));
  return testedAt(oldest + 1) && !isBeforeFeature ? [...places, oldest + 1] : places;
}

async function commitsInDoubt(searcher: Searcher, found: Found, doubts: Doubts): Promise<HistoryCommit[]> {
  const { search, culprit } = found;
  if (culprit) return [culprit, doubts.history.get(culprit.parents[0] ?? '') ?? []].flat();
  const good = newestGood(search);
  // Of the commits that hide the culprit, the two at the ends show whether it was only the shortcuts that failed them.
  const places =
    good === null
      ? await placesThatMayBeGood(searcher, found, doubts)
      : [oldestMarked(search, 'bad', 'similar') + 1, good - 1].filter((place) => search.marks.get(place) === 'skipped');
  return doubts.commits.filter((_, place) => place > 0 && places.includes(place));
}

export async function withExactRuns(searcher: Searcher, doubts: Doubts, search: () => Promise<Found>): Promise<Found> {
  let found = await search();
  for (let round = 0; ; round++) {
    const { prober, pace, recorder } = searcher;
    const open = (await commitsInDoubt(searcher, found, doubts)).filter((commit) => prober.needsExactRun(commit));
    // The first of these runs are made whatever work has been spent, and so are a culprit's, which cannot be named without them.
    const isOver = Date.now() > searcher.deadline || (round > 0 && searcher.effort.isSpent);
    if (open.length === 0 || (isOver && !found.culprit)) return found;
    showProgress(recorder, 'Running commits with their own dependencies and build');
    const changed: boolean[] = [];
    const runs = open.map((commit) => async () => changed.push(await prober.runExactly(commit)));
    while (runs.length > 0) await pace.round(runs.splice(0, pace.width));
    if (changed.includes(true)) found = await search();
  }
}
