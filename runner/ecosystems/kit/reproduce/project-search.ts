import { groupBy } from '@/lib/domain/group-by';
import type { ProjectAtBase } from '@/runner/ecosystems/kit/workspace';

/** What matches in these files of the base commit, the most frequent first. */
export async function commonMatches(
  { repository, base }: Pick<ProjectAtBase, 'repository' | 'base'>,
  pattern: string,
  paths: string[],
) {
  const found = await repository.git(['grep', '-ohIE', '-e', pattern, base, '--', ...paths]).catch(() => '');
  const groups = groupBy(found.split('\n').filter(Boolean), (match) => match);
  return [...groups].sort(([, a], [, b]) => b.length - a.length).map(([match]) => match);
}

/** The text files of the base commit that have a line which matches, those nearest the root first. */
export async function filesMatching({ repository, base }: Pick<ProjectAtBase, 'repository' | 'base'>, pattern: string) {
  // git grep fails when nothing matches.
  const found = await repository.git(['grep', '-lIEz', '-e', pattern, base]).catch(() => '');
  const files = found
    .split('\0')
    .filter(Boolean)
    .map((entry) => entry.slice(base.length + 1));
  return files.sort((a, b) => a.split('/').length - b.split('/').length);
}

/** The parts of the base commit's lines that match, in the files that a glob names. */
export async function textsMatching(
  { repository, base }: Pick<ProjectAtBase, 'repository' | 'base'>,
  pattern: string,
  glob: string,
) {
  const found = await repository.git(['grep', '-IEzo', '-e', pattern, base, '--', glob]).catch(() => '');
  return found.split('\n').flatMap((line) => {
    const [place, text] = line.split('\0');
    return place && text ? [{ path: place.slice(base.length + 1), text }] : [];
  });
}
