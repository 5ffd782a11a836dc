/** How repositories and issues on a forge are addressed. */
import type { ForgeKind } from './kinds';

export interface ForgeRepository {
  kind: ForgeKind;
  /** With no slash at its end. */
  baseUrl: string;
  /** Such as acme/shop. */
  repository: string;
}

export interface ForgeIssue extends ForgeRepository {
  number: number;
}

export const PUBLIC_FORGES: Record<ForgeKind, string> = {
  github: 'https://github.com',
  gitlab: 'https://gitlab.com',
  gitea: 'https://codeberg.org',
};

/** github.com and its regional clouds have a host for the API; GitHub Enterprise Server has a path. */
export const githubApiOf = (baseUrl: string) =>
  baseUrl === PUBLIC_FORGES.github || /^https:\/\/[\w-]+\.ghe\.com$/.test(baseUrl)
    ? baseUrl.replace('//', '//api.')
    : `${baseUrl}/api/v3`;

export const isRepositoryPath = (path: string) =>
  /^[\w.+-]+(?:\/[\w.+-]+)+$/.test(path) && !path.split('/').some((part) => /^(?:\.\.?|-)$/.test(part));

/** Forges ignore letter case in these names. */
export const isSameRepository = (a: ForgeRepository, b: ForgeRepository) =>
  `${a.baseUrl}/${a.repository}`.toLowerCase() === `${b.baseUrl}/${b.repository}`.toLowerCase();

export const issueLabel = ({ repository, number }: ForgeIssue) => `${repository}#${number}`;

export const issueUrl = ({ kind, baseUrl, repository, number }: ForgeIssue) =>
  `${baseUrl}/${repository}${kind === 'gitlab' ? '/-' : ''}/issues/${number}`;

export function webUrl(text: string): URL | null {
  const url = URL.canParse(text) ? new URL(text) : null;
  return url && /^https?:$/.test(url.protocol) ? url : null;
}

/**
 * What an issue's address may mean, likeliest first. GitHub Enterprise and Gitea write theirs alike, so on a host that
 * is not among the `known`, only asking it can tell.
 */
export function locateIssue(text: string, known: readonly Omit<ForgeRepository, 'repository'>[] = []): ForgeIssue[] {
  const url = webUrl(text.trim());
  const [, path, dash, digits] =
    /^(.+?)(\/-)?\/(?:issues|work_items)\/([1-9]\d{0,8})\/?$/.exec(url?.pathname ?? '') ?? [];
  if (!url || !path) return [];
  const page = url.origin.replace(/\/\/www\.(?=git(?:hub|lab)\.com$)/, '//') + path;
  const everywhere = Object.entries(PUBLIC_FORGES).map(([kind, baseUrl]) => ({ kind: kind as ForgeKind, baseUrl }));
  const forge = [...known, ...everywhere].find(({ baseUrl }) =>
    page.toLowerCase().startsWith(`${baseUrl.toLowerCase()}/`),
  );
  const aboveOwner = url.origin + path.split('/').slice(0, -2).join('/');
  const guesses: Omit<ForgeRepository, 'repository'>[] = dash
    ? [{ kind: 'gitlab', baseUrl: url.origin }]
    : [
        { kind: 'gitea', baseUrl: aboveOwner },
        { kind: 'github', baseUrl: aboveOwner },
      ];
  return (forge ? [forge] : guesses)
    .map(({ kind, baseUrl }) => ({ kind, baseUrl, repository: page.slice(baseUrl.length + 1), number: Number(digits) }))
    .filter(({ repository }) => isRepositoryPath(repository));
}

/** Where a git address is probably seen in a browser. Null for a local path. */
export function locateRepository(repoUrl: string): Omit<ForgeRepository, 'kind'> | null {
  const [, host, path = ''] =
    /^\w+:\/\/(?:[^/@]+@)?([^/:]+)(?::\d+)?\/(.+)$/.exec(repoUrl) ?? /^(?:[^/@]+@)?([^/:]+):(.+)$/.exec(repoUrl) ?? [];
  const repository = path.replace(/(?:\.git)?\/?$/, '');
  if (!host || !isRepositoryPath(repository)) return null;
  return { baseUrl: webUrl(repoUrl)?.origin ?? `https://${host}`, repository };
}
