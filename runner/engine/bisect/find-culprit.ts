import type { Culprit } from '@/lib/contracts/runner-protocol';
import type { JobContext } from '@/runner/workspace/job-context';
import { recordTrail, showProgress } from '@/runner/job/recorder';
import { testFilesOf } from '@/runner/engine/bug/identity/test-files';
import type { Shortcuts } from '@/runner/workspace/types';
import { Effort } from './effort';
import { withExactRuns } from './exact-runs';
import { explainSearch, explainUnconfirmed } from './explain';
import { firstParentLine, historySince, plainCommit, readHistory, type History, type HistoryCommit } from './history';
import { findLandmarks } from './landmarks';
import { openSearch, weighByManifests } from './open-search';
import { Pace } from './pace';
import { culpritPlace, newestGood, oldestMarked, type Search } from './plan';
import { Prober, type KnownBug } from './prober';
import { searchHistory, type Found } from './search-history';
import { findShortcuts, liesInSource } from './shortcuts';
import { stillMatters } from './still-matters';
import type { Executed } from './suspicion';

/** Work bounds the search. This is for a project that needs many minutes for each commit, which still gets the rest of its diagnosis. */
const BACKSTOP_MS = 20 * 60_000;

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
  /** Those under which the bug shows, and that have not misled the search. */
  shortcuts: Shortcuts;
  /** What the history showed, in a sentence. */
  finding: string;
  /** The patch that gives a commit the tests that the reproducer runs, or null if it needs none. */
  carriedPatch(sha: string): string | null;
  /** Takes back every probe that passed, and with them the culprit. */
  retract(reason: string): void;
}

/** Finds the commit that brought the bug. It is recorded only once it is shown bad and its first parent good, each with its own set-up and build. */
export async function findCulprit(context: JobContext, request: BisectRequest): Promise<Bisection> {
  const { workspace, recorder } = context;
  const { bug, since, deadline = Date.now() + BACKSTOP_MS } = request;
  showProgress(recorder, 'Reading the history');
  const [whole, files] = await Promise.all([
    readHistory(workspace.repository, workspace.base),
    workspace.repository.listFiles(workspace.base),
  ]);
  const history = (since && since !== workspace.base && historySince(whole, since)) || whole;
  const commits = firstParentLine(history, workspace.base);
  const tests = testFilesOf(bug, files);
  const carried = tests.filter((file) => bug.script.includes(file));
  const [shortcuts, { hints, praised }] = await Promise.all([
    findShortcuts(workspace, bug),
    findLandmarks(workspace, history, commits, bug.reportText),
  ]);
  const effort = new Effort(shortcuts, praised.length > 0 || history !== whole);
  const praisedShas = praised.flatMap((place) => commits[place]?.sha ?? []);
  const newProber = (known: KnownBug) =>
    new Prober(context, known, { always: carried, ifMissing: tests }, effort, praisedShas);
  const searcher = {
    prober: newProber(bug),
    repository: workspace.repository,
    pace: new Pace(workspace.parallelism),
    recorder,
    effort,
    deadline,
  };
  const mentioned = files.filter((file) => bug.script.includes(file) || bug.output.includes(file));
  const opened = await openSearch(context, searcher, { ...request, hints, commits, files, mentioned });

  async function search(): Promise<Found> {
    const line = effort.misleading.has('dependencies') ? await weighByManifests(context, opened) : opened;
    const found = await searchHistory(searcher, history, line);
    // A reproducer that runs the suite passes wherever its failing test is not written yet, with or without the bug.
    const lateTests = (await changedBy(context, found.culprit, tests)).filter((file) => !carried.includes(file));
    if (lateTests.length === 0) return found;
    carried.push(...lateTests);
    searcher.prober.retract('It passes its own tests, which are not the ones that show the bug.');
    searcher.prober = newProber(searcher.prober.bug);
    const place = culpritPlace(found.search) ?? 0;
    return searchHistory(searcher, history, { ...line, hints: [place + 1, place] });
  }
  let inSource: Promise<boolean> | undefined;
  const isInSource = () => (inSource ??= liesInSource(workspace, bug, request.executed));
  const found = await withExactRuns(searcher, { history, commits, praised, isInSource }, search);

  const { prober } = searcher;
  const [parent] = found.culprit?.parents ?? [];
  const first = found.culprit && parent ? { commit: plainCommit(found.culprit), parent } : null;
  const pair = first ? [first.commit.sha, first.parent].map((sha) => prober.tested.get(sha)) : [];
  const isExact = pair.every((tested) => tested?.shortcuts.length === 0);
  const failsOtherwise = first && pair[0]?.mark === 'similar';
  const isCleared = failsOtherwise && !(await stillMatters(workspace, prober.bug, first));
  const culprit = isCleared || !isExact ? null : first;
  const unconfirmed = isCleared || isExact ? null : first;
  if (culprit) recorder.record({ type: 'culprit', culprit });
  if (commits[0]) await prober.test(commits[0]);
  const finding = unconfirmed
    ? explainUnconfirmed(unconfirmed, prober.tested)
    : explainSearch(commits, found.search, culprit && found.culprit, prober.tested);
  const shown = culprit ? [culprit.commit.sha, culprit.parent] : [...prober.tested.keys()];
  recordTrail(recorder, 'Searched the history for the commit that brought the bug', finding, {
    mark: culprit ? 'confirmed' : null,
    runIds: shown.flatMap((sha) => prober.tested.get(sha)?.runIds ?? []),
  });
  return {
    bug: prober.bug,
    culprit,
    range: culprit ?? unconfirmed ?? rangeOf(commits, found.search),
    history,
    timeoutSeconds: prober.timeoutSeconds(),
    shortcuts: effort.forTodaysCode,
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
