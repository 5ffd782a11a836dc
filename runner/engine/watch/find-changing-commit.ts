import type { Culprit } from '@/lib/contracts/runner-protocol';
import {
  firstParentLine,
  historySince,
  mergedLine,
  plainCommit,
  readHistory,
  type HistoryCommit,
} from '../bisect/history';
import { choosePlaces, culpritPlace, openGaps, type Mark } from '../bisect/plan';
import type { JobContext } from '@/runner/workspace/job-context';
import { showProgress } from '@/runner/job/recorder';
import { checkoutFor, observeQuietly, unlessCheckChanged, type State, type StoredBug } from './stored-bug';

/** The change stands without its commit, so a history that will not build is not searched to its end. */
const BUDGET = { probes: 60, ms: 20 * 60_000 };

/**
 * The first commit after `since` at which the reproducer no longer shows what it did there, by quiet runs. As in a
 * bisection, "good" is the old state and "bad" the new, even if the new one is that the bug is gone.
 */
export async function findChangingCommit(
  { workspace, recorder }: JobContext,
  bug: StoredBug,
  { was, since }: { was: State; since: string },
): Promise<Culprit | null> {
  const history = await readHistory(workspace.repository, workspace.base);
  const recent = historySince(history, since);
  if (!recent || since === workspace.base) return null;
  showProgress(recorder, `Looking for the commit that ${was === 'present' ? 'fixed the bug' : 'brought the bug back'}`);
  const deadline = Date.now() + BUDGET.ms;
  const known = new Map<string, Mark>([
    [workspace.base, 'bad'],
    [since, 'good'],
  ]);

  async function probe({ sha }: HistoryCommit): Promise<void> {
    if (known.has(sha)) return;
    const request = await checkoutFor(workspace, bug, { commit: sha });
    const seen = await workspace.withCheckout(request, (checkout) => observeQuietly(workspace, checkout, bug));
    const reading = await unlessCheckChanged(workspace, bug, request, seen.ok ? seen.value : 'broken');
    known.set(sha, reading === 'broken' ? 'skipped' : reading === was ? 'good' : 'bad');
  }

  /** Of a line whose newest commit has turned and whose oldest has not. */
  async function halve(line: readonly HistoryCommit[]): Promise<Culprit | null> {
    const weights = line.map(() => 1);
    for (;;) {
      const marks = new Map<number, Mark>();
      for (const [place, { sha }] of line.entries()) {
        const mark = known.get(sha);
        if (mark) marks.set(place, mark);
      }
      const place = culpritPlace({ weights, marks });
      const [commit, parent] = place === null ? [] : line.slice(place);
      if (commit && parent)
        return (await inMergedSide(commit.sha, parent.sha)) ?? { commit: plainCommit(commit), parent: parent.sha };
      const [next = -1] = choosePlaces(weights, openGaps({ weights, marks }), 1);
      if (!line[next] || known.size > BUDGET.probes || Date.now() > deadline) return null;
      await probe(line[next]);
    }
  }

  async function inMergedSide(merge: string, target: string): Promise<Culprit | null> {
    for (const side of history.get(merge)?.parents.filter((parent) => parent !== target) ?? []) {
      const line = mergedLine(history, side, target);
      const [tip, fork] = [line[0], line.at(-1)];
      if (!tip || !fork) continue;
      await probe(tip);
      if (known.get(tip.sha) !== 'bad') continue;
      await probe(fork);
      const found = known.get(fork.sha) === 'good' ? await halve(line) : null;
      if (found) return found;
    }
    return null;
  }

  return halve(firstParentLine(recent, workspace.base));
}
