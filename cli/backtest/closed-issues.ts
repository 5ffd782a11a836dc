export const LOG_FORMAT = '%H %B%x00';

const CLOSES = /\b(?:fix(?:e[sd])?|close[sd]?|resolve[sd]?):?[ \t]+(?:issue[ \t]+)?#(\d{1,9})\b/gi;

/**
 * The commits of a log that close an issue, in its order. One that closes several, or that shares its issue with
 * another commit, is left out: its changes are not the fix of one report.
 */
export function closedIssues(log: string): { sha: string; issue: string }[] {
  const commits = log.split('\0').map((entry) => ({
    sha: entry.trimStart().split(' ', 1)[0] ?? '',
    issues: new Set([...entry.matchAll(CLOSES)].flatMap(([, number]) => number ?? [])),
  }));
  const closers = new Map<string, number>();
  for (const issue of commits.flatMap(({ issues }) => [...issues])) closers.set(issue, (closers.get(issue) ?? 0) + 1);
  return commits.flatMap(({ sha, issues: [issue, another] }) =>
    issue && !another && closers.get(issue) === 1 ? [{ sha, issue }] : [],
  );
}
