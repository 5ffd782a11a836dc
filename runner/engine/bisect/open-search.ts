import { MANIFEST_OR_LOCK } from '@/runner/ecosystems/kit/file-types';
import type { JobContext } from '@/runner/workspace/job-context';
import { optional } from '@/runner/job/optional-step';
import type { HistoryCommit } from './history';
import { namedInReport } from './landmarks';
import { choosePlaces, openGaps } from './plan';
import type { KnownBug } from './prober';
import type { Line, Searcher } from './search-line';
import { findTouches, weigh, type Executed } from './suspicion';

interface Opening {
  bug: KnownBug;
  executed: () => Promise<Executed>;
  commits: readonly HistoryCommit[];
  files: readonly string[];
  /** The files that the reproducer or its output names. In a language that cannot be traced they are the only clue. */
  mentioned: readonly string[];
}

/** The first round: it weighs the commits by what the reproducer executes, and fills the other cores with probes. */
export async function openSearch(context: JobContext, { prober, pace }: Searcher, opening: Opening): Promise<Line> {
  const { repository, base, config } = context.workspace;
  const { bug, commits, files, mentioned } = opening;
  const line = { commits, weights: weigh(commits), hints: namedInReport(commits, bug.reportText) };
  const reweigh = async () => {
    const involved = [...mentioned, ...files.filter((file) => MANIFEST_OR_LOCK.test(file))];
    const executed = new Map([
      ...involved.map((file) => [file, new Set<number>()] as const),
      ...(await opening.executed()),
    ]);
    const touches = await optional(context, 'Reading which commits touch the executed code', () =>
      findTouches(repository, base, executed),
    );
    line.weights = weigh(commits, touches ?? undefined);
  };

  const taken = new Map([[0, 'bad' as const]]);
  const probes = (count: number) => {
    const gaps = openGaps({ weights: line.weights, marks: taken });
    const wanted = new Set([
      ...line.hints.filter((place) => !taken.has(place)),
      ...choosePlaces(line.weights, gaps, count),
    ]);
    const places = [...wanted].slice(0, count);
    for (const place of places) taken.set(place, 'bad');
    return commits.filter((_, place) => places.includes(place)).map((commit) => () => prober.test(commit));
  };
  // A run that begins by waiting for a download or a server may well get busy afterwards.
  const startsSlowly = Boolean(config.build || config.app || config.services.length > 0);
  await pace.firstRound([reweigh, ...probes(pace.width - 1)], startsSlowly ? () => [] : probes);
  return line;
}
