import type { ProjectAtBase } from '@/runner/ecosystems/kit/workspace';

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
