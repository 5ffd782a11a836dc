import { showProgress } from '@/runner/job/recorder';
import { mergedLine, type History, type HistoryCommit } from './history';
import { placesToRecheck } from './later-commits';
import { culpritPlace, newestGood, type Search } from './plan';
import { marksOf, searchLine, type Line, type Searcher } from './search-line';
import { weigh } from './suspicion';

export interface Found {
  search: Search;
  culprit: HistoryCommit | null;
}

/** Searches until its result holds: the good commit did not pass by luck, and the bug has stayed since the suspect. */
async function settleLine(searcher: Searcher, line: Line): Promise<Search> {
  const { prober, pace, repository, effort } = searcher;
  for (;;) {
    const search = await searchLine(searcher, line);
    const goodPlace = newestGood(search);
    const good = line.commits[goodPlace ?? -1];
    if (goodPlace === null || !good) return search;
    showProgress(searcher.recorder, 'Checking that the bug has been there ever since');
    const later = (await placesToRecheck(repository, line, goodPlace - 1)).flatMap(
      (place) => line.commits[place] ?? [],
    );
    // A suspect's parent that took shortcuts is about to get all its runs without them.
    const isRunExactly = culpritPlace(search) !== null && prober.needsExactRun(good);
    const untested = later.filter(({ sha }) => !prober.tested.has(sha)).slice(0, effort.rechecks);
    const checks = [
      ...(isRunExactly ? [] : [() => prober.confirm(good)]),
      ...untested.map((commit) => () => prober.test(commit)),
    ];
    while (checks.length > 0) await pace.round(checks.splice(0, pace.width));
    if (line.commits.find(({ sha }, place) => place > 0 && prober.tested.get(sha)?.mark === 'good') === good) {
      return { ...search, marks: marksOf(line.commits, prober) };
    }
  }
}

/** Searches a line. If it ends at a merge whose other side was already bad, the culprit is looked for on that side. */
export async function searchHistory(searcher: Searcher, history: History, line: Line): Promise<Found> {
  const search = await settleLine(searcher, line);
  const suspect = line.commits[culpritPlace(search) ?? -1];
  // The newest commit is taken to be bad without a run, but it is not blamed without one.
  if (!suspect || !['bad', 'similar'].includes((await searcher.prober.test(suspect)).mark))
    return { search, culprit: null };
  const [target = '', ...sides] = suspect.parents;
  for (const side of sides) {
    const commits = mergedLine(history, side, target);
    if (!commits[0] || (await searcher.prober.test(commits[0])).mark !== 'bad') continue;
    const { culprit } = await searchHistory(searcher, history, { commits, weights: weigh(commits), hints: [] });
    if (culprit) return { search, culprit };
  }
  return { search, culprit: suspect };
}
