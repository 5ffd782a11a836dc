import type { Workspace } from '../../../workspace/types';
import { goodReleases } from './report/releases';

export interface Release {
  name: string;
  commit: string;
}

/** Manifests whose history tells the releases of a project that has no tags. */
const MANIFESTS = ['package.json', 'pyproject.toml', 'setup.py', 'setup.cfg'];

const versionOf = (tag: string) => /(?:^|[^\d.])(\d+(?:\.\d+)+(?:-[\w.]+)?)$/.exec(tag)?.[1] ?? '';

/** The releases that the report calls good, of those that lead up to the commit under investigation. */
export async function* findGoodReleases(
  { repository, base, config }: Workspace,
  reportText: string,
): AsyncGenerator<Release> {
  const named = goodReleases(reportText).slice(0, 5);
  if (named.length === 0) return;
  const lines = (args: string[]) =>
    repository.git(args).then(
      (text) => text.split('\n').filter(Boolean),
      () => [],
    );
  const tags = await lines(['tag', '--merged', base, '--sort=version:refname']);

  for (const { name, before } of named) {
    const series = `${name.replace(/\.x$/, '')}.`;
    const fits = (tag: string) => `${versionOf(tag)}.`.startsWith(series);
    const tag = before ? tags[tags.findIndex(fits) - 1] : tags.findLast(fits);
    const manifests = MANIFESTS.map((file) => `${config.workdir || '.'}/${file}`);
    const bump = `version["' ]*[:=] *["']?${name.replaceAll('.', '\\.')}([^.0-9]|$)`;
    const [found] = /^[\da-f]{7,}$/.test(name)
      ? [name]
      : tag
        ? []
        : await lines(['log', '--reverse', '--format=%H', `-G${bump}`, base, '--', ...manifests]);
    const revision = tag ? `refs/tags/${tag}` : found && `${found}${before ? '^' : ''}`;
    const [commit] = revision ? await lines(['rev-parse', '--verify', '--quiet', `${revision}^{commit}`]) : [];
    const [shared] = commit && commit !== base ? await lines(['merge-base', commit, base]) : [];
    if (commit && shared === commit) yield { name: tag ?? commit.slice(0, 7), commit };
  }
}
