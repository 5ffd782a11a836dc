import { MANIFEST_OR_LOCK } from '@/runner/ecosystems/kit/file-types';
import type { JobContext } from '@/runner/workspace/job-context';
import { isManifest } from '@/runner/workspace/dependencies/cache-key';
import { optional } from '@/runner/job/optional-step';
import type { HistoryCommit } from './history';
import { choosePlaces, openGaps } from './plan';
import type { Line, Searcher } from './search-line';
import { findTouches, weigh, type Executed } from './suspicion';

const MAX_MANIFESTS = 500;

interface Opening {
  hints: readonly number[];
  executed: () => Promise<Executed>;
  commits: readonly HistoryCommit[];
  files: readonly string[];
  /** The files that the reproducer or its output names. In a language that cannot be traced they are the only clue. */
  mentioned: readonly string[];
}

/** The first round: it weighs the commits by what the reproducer executes, and fills the other cores with probes. */
export async function openSearch(context: JobContext, { prober, pace }: Searcher, opening: Opening): Promise<Line> {
  const { repository, base, config } = context.workspace;
  const { hints, commits, files, mentioned } = opening;
  const line = { commits, weights: weigh(commits), hints };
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

/** Once other dependencies are known to change the result, the commits that change which are installed are the likeliest. */
export async function weighByManifests({ workspace }: JobContext, line: Line): Promise<Line> {
  const { repository, base } = workspace;
  const paths = (await repository.listFiles(base)).filter(isManifest).slice(0, MAX_MANIFESTS);
  const log = await repository.git(['--literal-pathspecs', 'rev-list', '--first-parent', base, '--', ...paths]);
  return { ...line, weights: weigh(line.commits, new Map(log.split('\n').map((sha) => [sha, 'executedLines']))) };
}
