import type { Commit, Location } from '@/lib/contracts/evidence';
import type { JobContext } from '@/runner/workspace/job-context';
import { recordTrail } from '@/runner/job/recorder';
import { nameCommit, readHistory, type HistoryCommit } from '../bisect/history';
import { listed, place } from '../experiments/experiment';

const RECENT = 5;

export interface Blamed {
  at: Location;
  commit: HistoryCommit;
}

export const describeCommit = (commit: Commit) =>
  `${nameCommit(commit)} by ${commit.author} on ${commit.date.slice(0, 10)}`;

/** Records who last changed the suspected lines, and the latest changes to their files. Gives the newest of the former. */
export async function readBlame(
  { workspace, recorder }: JobContext,
  suspects: readonly Location[],
): Promise<Blamed | null> {
  const { repository, base } = workspace;
  const history = await readHistory(repository, base);
  const blamed: Blamed[] = [];
  for (const { file, line } of suspects) {
    const blame = await repository.git(['blame', '--porcelain', '-w', `-L${line},${line}`, base, '--', file]);
    const commit = history.get(blame.slice(0, blame.indexOf(' ')));
    if (commit) blamed.push({ at: { file, line }, commit });
  }
  const changes = blamed.map(({ at, commit }) => `${place(at)} was last changed in ${describeCommit(commit)}.`);
  recordTrail(
    recorder,
    'Read who last changed the suspected lines',
    changes.join(' ') || 'There was no line to look up.',
  );

  const files = [...new Set(suspects.map(({ file }) => file))];
  const paths = files.map((file) => `:(literal)${file}`);
  const newest = await repository.git(['rev-list', '--no-merges', `-${RECENT}`, base, '--', ...paths]);
  const commits = newest.split('\n').flatMap((sha) => history.get(sha) ?? []);
  const check = `Read the latest changes${files.length > 0 ? ` to ${listed(files)}` : ''}`;
  recordTrail(recorder, check, commits.length > 0 ? `${commits.map(describeCommit).join('; ')}.` : 'There are none.');

  // The first commit wrote everything, so it is no news that it wrote this.
  return (
    blamed.filter(({ commit }) => commit.parents.length > 0).sort((a, b) => a.commit.age - b.commit.age)[0] ?? null
  );
}
