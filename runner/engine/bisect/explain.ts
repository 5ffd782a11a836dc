import type { Culprit } from '@/lib/contracts/runner-protocol';
import { count } from '@/lib/domain/text/words';
import { nameCommit, shortSha, type HistoryCommit } from './history';
import { newestGood, oldestMarked, type Search } from './plan';
import type { Tested } from './prober';
import { describeShortcuts } from './shortcuts';

type Results = ReadonlyMap<string, Tested>;

/** Owns up to the shortcuts that the commits which a sentence names were run with. */
function howTheyRan(tested: Results, ...commits: { sha: string }[]): string {
  const sentences = commits.map(({ sha }) => {
    const { shortcuts = [], unconfirmed } = tested.get(sha) ?? {};
    const tried = unconfirmed ? ` Run exactly, it gave no answer. ${unconfirmed}` : '';
    return shortcuts.length > 0 ? ` ${shortSha(sha)} ran ${describeShortcuts(shortcuts)}.${tried}` : '';
  });
  return sentences.join('');
}

/** For a commit that would be the culprit, had exact runs been possible. */
export const explainUnconfirmed = ({ commit, parent }: Culprit, tested: Results) =>
  `${nameCommit(commit)} showed the bug and its parent did not, but it is not named as the culprit, since that could not be confirmed.${howTheyRan(tested, commit, { sha: parent })}`;

/** What a search along `line` showed, in a sentence that claims no more than was run. */
export function explainSearch(
  line: readonly HistoryCommit[],
  search: Search,
  culprit: HistoryCommit | null,
  tested: Results,
): string {
  if (culprit) {
    const since = oldestMarked(search, 'bad', 'similar');
    const failing = [...search.marks].filter(([place, mark]) => place < since && mark !== 'skipped').length;
    const stayed =
      failing < since
        ? ` It was also seen in ${failing} of the ${count(since, 'commit')} since; the others gave no answer or were not tried.`
        : '';
    const same = line[oldestMarked(search, 'bad')];
    const otherwise =
      same && tested.get(culprit.sha)?.mark === 'similar'
        ? ` There the check fails in another way; the oldest commit that was seen to fail as today’s code does is ${nameCommit(same)}.`
        : '';
    return `${nameCommit(culprit)} has the bug and its parent does not; ${count(tested.size, 'commit')} tested.${otherwise}${stayed}`;
  }
  const badPlace = oldestMarked(search, 'bad');
  const bad = line[badPlace];
  if (!bad || line.length === 1) return 'The history is a single commit, so there is nothing to compare it with.';

  const goodPlace = newestGood(search);
  const good = line[goodPlace ?? -1];
  if (goodPlace !== null && good) {
    const between = goodPlace - badPlace - 1;
    if (between === 0) return `${nameCommit(good)} passes, but the commit after it did not show the bug again.`;
    const why =
      oldestMarked(search, 'bad', 'similar') > badPlace
        ? 'fail the same check in another way, or could not be tested'
        : 'could not be tested';
    return `The bug came after ${nameCommit(good)} and no later than ${nameCommit(bad)}; the ${count(between, 'commit')} between them ${why}.${howTheyRan(tested, good, bad)}`;
  }
  if (bad.parents.length === 0)
    return `The bug is as old as the history: the first commit, ${shortSha(bad.sha)}, has it too.${howTheyRan(tested, bad)}`;
  const older = [...search.marks.keys()].filter((place) => place > badPlace).length;
  const beyond =
    older > 0
      ? `the reproducer fails differently or cannot run on the ${count(older, 'older commit')} tried`
      : 'the search ended there';
  const born =
    search.marks.get(badPlace + 1) === 'skipped'
      ? ' Its parent is among them, so the bug may be as old as the feature.'
      : '';
  return `No commit without the bug was found. It goes back at least to ${nameCommit(bad)}; ${beyond}.${born}${howTheyRan(tested, bad)}`;
}
