import type { Culprit } from '@/lib/contracts/runner-protocol';
import type { JobContext } from '@/runner/workspace/job-context';
import { recordTrail, showProgress } from '@/runner/job/recorder';
import { testFilesOf } from '@/runner/engine/bug/identity/test-files';
import { explainSearch } from './explain';
import { firstParentLine, historySince, plainCommit, readHistory, type History, type HistoryCommit } from './history';
import { openSearch } from './open-search';
import { Pace } from './pace';
import { culpritPlace, newestGood, oldestMarked, type Search } from './plan';
import { Prober, type KnownBug } from './prober';
import { searchHistory } from './search-history';
import { stillMatters } from './still-matters';
import type { Executed } from './suspicion';

/** A project that needs minutes to build each commit still gets the rest of its diagnosis. */
const BUDGET_MS = 20 * 60_000;

export interface BisectRequest {
  bug: KnownBug;
  /** Measures what the reproducer executes. It runs beside the first probes. */
  executed: () => Promise<Executed>;
  /** A commit known to be good. Nothing older is searched, unless the history no longer holds it. */
  since?: string;
  deadline?: number;
}

export interface Bisection {
  /** As it is now known: the search may have shown that it is intermittent after all. */
  bug: KnownBug;
  culprit: Culprit | null;
  /** The culprit, or else the commits that hide it: from the newest good one to the oldest bad one. */
  range: Culprit | null;
  history: History;
  /** A time limit for one run that only a hang would reach. */
  timeoutSeconds: number;
  /** What the history showed, in a sentence. */
  finding: string;
  /** The patch that gives a commit the tests that the reproducer runs, or null if it needs none. */
  carriedPatch(sha: string): string | null;
  /** Takes back every probe that passed, and with them the culprit. */
  retract(reason: string): void;
}

/** Finds the commit that brought the bug. It is recorded only once it is shown bad and its first parent good. */
export async function findCulprit(context: JobContext, request: BisectRequest): Promise<Bisection> {
  const { workspace, recorder } = context;
  const { bug, since, deadline = Date.now() + BUDGET_MS } = request;
  showProgress(recorder, 'Reading the history');
  const [whole, files] = await Promise.all([
    readHistory(workspace.repository, workspace.base),
    workspace.repository.listFiles(workspace.base),
  ]);
  const history = (since && since !== workspace.base && historySince(whole, since)) || whole;
  const commits = firstParentLine(history, workspace.base);
  const tests = testFilesOf(bug, files);
  const carried = tests.filter((file) => bug.script.includes(file));
  const searcher = {
    prober: new Prober(context, bug, { always: carried, ifMissing: tests }),
    repository: workspace.repository,
    pace: new Pace(workspace.parallelism),
    recorder,
    deadline,
  };
  const mentioned = files.filter((file) => bug.script.includes(file) || bug.output.includes(file));
  const line = await openSearch(context, searcher, { ...request, commits, files, mentioned });

  let found = await searchHistory(searcher, history, line);
  // A reproducer that runs the suite passes wherever its failing test is not written yet, with or without the bug.
  const lateTests = await changedBy(context, found.culprit, tests);
  if (lateTests.some((file) => !carried.includes(file))) {
    searcher.prober.retract('It passes its own tests, which are not the ones that show the bug.');
    searcher.prober = new Prober(context, searcher.prober.bug, {
      always: [...carried, ...lateTests],
      ifMissing: tests,
    });
    const place = culpritPlace(found.search) ?? 0;
    found = await searchHistory(searcher, history, { ...line, hints: [place + 1, place] });
  }

  const { prober } = searcher;
  const [parent] = found.culprit?.parents ?? [];
  const first = found.culprit && parent ? { commit: plainCommit(found.culprit), parent } : null;
  const failsOtherwise = first && prober.tested.get(first.commit.sha)?.mark === 'similar';
  const isCleared = failsOtherwise && !(await stillMatters(workspace, prober.bug, first));
  const culprit = isCleared ? null : first;
  if (culprit) recorder.record({ type: 'culprit', culprit });
  if (commits[0]) await prober.test(commits[0]);
  const finding = explainSearch(commits, found.search, culprit && found.culprit, prober.tested.size);
  const shown = culprit ? [culprit.commit.sha, culprit.parent] : [...prober.tested.keys()];
  recordTrail(recorder, 'Searched the history for the commit that brought the bug', finding, {
    mark: culprit ? 'confirmed' : null,
    runIds: shown.flatMap((sha) => prober.tested.get(sha)?.runIds ?? []),
  });
  return {
    bug: prober.bug,
    culprit,
    range: culprit ?? rangeOf(commits, found.search),
    history,
    timeoutSeconds: prober.timeoutSeconds(),
    finding,
    carriedPatch: (sha) => prober.tested.get(sha)?.patch ?? null,
    retract: (reason) => prober.retract(reason),
  };
}

function rangeOf(commits: readonly HistoryCommit[], search: Search): Culprit | null {
  const [bad, good] = [commits[oldestMarked(search, 'bad')], commits[newestGood(search) ?? -1]];
  return bad && good ? { commit: plainCommit(bad), parent: good.sha } : null;
}

async function changedBy({ workspace }: JobContext, commit: HistoryCommit | null, files: string[]): Promise<string[]> {
  const [parent] = commit?.parents ?? [];
  if (!commit || !parent || files.length === 0) return [];
  return (await workspace.repository.changedPaths(parent, commit.sha)).filter((file) => files.includes(file));
}
