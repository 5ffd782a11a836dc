import type { Culprit } from '@/lib/contracts/runner-protocol';
import type { JobContext } from '@/runner/job/context';
import { showProgress } from '@/runner/job/recorder';
import { isTestPath } from '@/lib/domain/patch';
import { explainSearch } from './explain';
import {
  firstParentLine,
  historySince,
  mergedLine,
  plainCommit,
  readHistory,
  type History,
  type HistoryCommit,
} from './history';
import { openSearch } from './open-search';
import { Pace } from './pace';
import { culpritPlace, newestGood, oldestMarked, type Search } from './plan';
import { Prober, type KnownBug } from './prober';
import { searchLine, type Line, type Searcher } from './search-line';
import { weigh, type Executed } from './suspicion';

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
  culprit: Culprit | null;
  /** The culprit, or else the commits that hide it: from the newest good one to the oldest bad one. */
  range: Culprit | null;
  history: History;
  /** How long testing one commit takes, and a time limit for one run that only a hang would reach. */
  runMs: number;
  timeoutSeconds: number;
  /** What the history showed, in a sentence. */
  finding: string;
  /** The patch that gives a commit the tests that the reproducer runs, or null if it needs none. */
  carriedPatch(sha: string): Promise<string | null>;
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
  const carried = files.filter((file) => isTestPath(file) && bug.script.includes(file));
  const searcher = {
    prober: new Prober(context, bug, carried),
    pace: new Pace(workspace.parallelism),
    recorder,
    deadline,
  };
  const mentioned = files.filter((file) => bug.script.includes(file) || bug.output.includes(file));
  const line = await openSearch(context, searcher, { ...request, commits, files, mentioned });

  let found = await searchHistory(searcher, history, line);
  // A reproducer that runs the suite passes wherever its failing test is not written yet, with or without the bug.
  const lateTests = await changedBy(context, found.culprit, mentioned.filter(isTestPath));
  if (lateTests.some((file) => !carried.includes(file))) {
    searcher.prober.retract('It passes its own tests, which are not the ones that show the bug.');
    searcher.prober = new Prober(context, bug, [...carried, ...lateTests]);
    const place = culpritPlace(found.search) ?? 0;
    found = await searchHistory(searcher, history, { ...line, hints: [place + 1, place] });
  }

  const { prober } = searcher;
  const [parent] = found.culprit?.parents ?? [];
  const culprit = found.culprit && parent ? { commit: plainCommit(found.culprit), parent } : null;
  if (culprit) recorder.record({ type: 'culprit', culprit });
  if (commits[0]) await prober.test(commits[0]);
  const finding = explainSearch(commits, found.search, found.culprit, prober.tested.size);
  const shown = culprit ? [culprit.commit.sha, culprit.parent] : [...prober.tested.keys()];
  recorder.record({
    type: 'trail',
    check: 'Searched the history for the commit that brought the bug',
    finding,
    mark: culprit ? 'confirmed' : null,
    runIds: shown.flatMap((sha) => prober.tested.get(sha)?.runIds ?? []),
  });
  return {
    culprit,
    range: culprit ?? rangeOf(commits, found.search),
    history,
    runMs: prober.slowestMs,
    timeoutSeconds: prober.timeoutSeconds(),
    finding,
    carriedPatch: (sha) => prober.carriedPatch(sha),
    retract: (reason) => prober.retract(reason),
  };
}

function rangeOf(commits: readonly HistoryCommit[], search: Search): Culprit | null {
  const [bad, good] = [commits[oldestMarked(search, 'bad')], commits[newestGood(search) ?? -1]];
  return bad && good ? { commit: plainCommit(bad), parent: good.sha } : null;
}

/** Searches a line. If it ends at a merge whose other side was already bad, the culprit is looked for on that side. */
async function searchHistory(
  searcher: Searcher,
  history: History,
  line: Line,
): Promise<{ search: Search; culprit: HistoryCommit | null }> {
  const search = await searchLine(searcher, line);
  const suspect = line.commits[culpritPlace(search) ?? -1];
  // The newest commit is taken to be bad without a run, but it is not blamed without one.
  if (!suspect || !['bad', 'akin'].includes((await searcher.prober.test(suspect)).mark))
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

async function changedBy({ workspace }: JobContext, commit: HistoryCommit | null, files: string[]): Promise<string[]> {
  const [parent] = commit?.parents ?? [];
  if (!commit || !parent || files.length === 0) return [];
  const changed = await workspace.repository.git(['diff', '--name-only', '--no-renames', '-z', parent, commit.sha]);
  return changed.split('\0').filter((file) => files.includes(file));
}
