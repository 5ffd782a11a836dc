import { goodReleases } from '@/runner/bug-report/releases';
import { languagesWith } from '@/runner/ecosystems';
import type { Workspace } from '@/runner/workspace/types';

export interface Release {
  name: string;
  commit: string;
  /** The report says outright that this very release works. */
  firm: boolean;
}

/** Each may need an install and a build. */
const MAX_RELEASES = 4;

const versionOf = (tag: string) => /(?:^|[^\d.])(\d+(?:\.\d+)+(?:-[\w.]+)?)$/.exec(tag)?.[1] ?? '';

/** The releases that the report calls good, of those that lead up to the commit under investigation. */
export async function findGoodReleases(
  { repository, base, config }: Workspace,
  reportText: string,
): Promise<Release[]> {
  const named = goodReleases(reportText).slice(0, 5);
  if (named.length === 0) return [];
  const lines = (args: string[]): Promise<string[]> =>
    repository.git(args).then(
      (text) => text.split('\n').filter(Boolean),
      () => [],
    );
  const tags = await lines(['tag', '--merged', base, '--sort=version:refname']);

  const tagged = named.flatMap((release) => {
    const series = `${release.name.replace(/\.x$/, '')}.`;
    const fitting = tags.filter((tag) => `${versionOf(tag)}.`.startsWith(series));
    const [first, last] = [fitting[0], fitting.at(-1)];
    if (release.before) return [{ ...release, tag: tags[tags.indexOf(first ?? '') - 1] }];
    // The last of "3.2" may be the very one that brought the bug.
    return [...(last === first ? [] : [{ ...release, tag: last, firm: false }]), { ...release, tag: first }];
  });

  // Their history tells the releases of a project that has no tags.
  const manifests = languagesWith('reproduce')
    .flatMap(({ versionFiles = [] }) => versionFiles)
    .map((file) => `${config.workdir || '.'}/${file}`);
  const releases = new Map<string, Release>();
  for (const { name, before, firm, tag } of tagged) {
    const bump = `version["' ]*[:=] *["']?${name.replaceAll('.', '\\.')}([^.0-9]|$)`;
    const [found] = /^[\da-f]{7,}$/.test(name)
      ? [name]
      : tag
        ? []
        : await lines(['log', '--reverse', '--format=%H', `-G${bump}`, base, '--', ...manifests]);
    const revision = tag ? `refs/tags/${tag}` : found && `${found}${before ? '^' : ''}`;
    const [commit] = revision ? await lines(['rev-parse', '--verify', '--quiet', `${revision}^{commit}`]) : [];
    const [shared] = commit && commit !== base ? await lines(['merge-base', commit, base]) : [];
    if (commit && shared === commit && !releases.get(commit)?.firm)
      releases.set(commit, { name: tag ?? commit.slice(0, 7), commit, firm });
  }
  return [...releases.values()].slice(0, MAX_RELEASES);
}
