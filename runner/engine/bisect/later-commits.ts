/** A commit is the culprit only if its bug has stayed. One that was reverted is not to blame for the bug's return. */
import type { Repository } from '@/runner/git/repository';
import { readDiffs } from './history';
import type { Line } from './search-line';

const MAX = { undoing: 4, commits: 8, diffs: 500, files: 200 };

/** Each commit of a `git log --patch`, with the lines that it adds and removes, sign included. */
function changedLines(log: string): Map<string, string[]> {
  const commits = new Map<string, string[]>();
  let lines: string[] = [];
  for (const line of log.split('\n')) {
    if (line.startsWith('commit ')) commits.set(line.slice('commit '.length), (lines = []));
    else if (/^[-+](?![-+]{2} ).*\w/.test(line)) lines.push(line.charAt(0) + line.slice(1).trim());
  }
  return commits;
}

const opposite = (line: string) => (line.startsWith('+') ? '-' : '+') + line.slice(1);

/** For each later commit that changes the suspect's files, how many of the suspect's lines it takes back. */
async function linesTakenBack(repository: Repository, suspect: string, parent: string, tip: string) {
  const paths = (await repository.changedPaths(parent, suspect)).slice(0, MAX.files);
  const log = async (range: string) => changedLines(await readDiffs(repository, range, paths, MAX.diffs));
  const undoing = new Set((await log(`${parent}..${suspect}`)).get(suspect)?.map(opposite));
  const later = [...(await log(`${suspect}..${tip}`))];
  return new Map(later.map(([sha, lines]) => [sha, lines.filter((line) => undoing.has(line)).length]));
}

/**
 * The places newer than the suspect's at which the bug is likeliest to be gone: commits that take its lines back, then
 * the parents of those that could have brought the bug again, and other changes to its files. A short stretch is given whole.
 */
export async function placesToRecheck(
  repository: Repository,
  { commits, weights }: Line,
  place: number,
): Promise<number[]> {
  const between = Array.from({ length: Math.max(0, place - 1) }, (_, index) => index + 1);
  const [tip, suspect, parent] = [commits[0], commits[place], commits[place + 1]];
  if (between.length <= MAX.commits || !tip || !suspect || !parent) return between;

  const takenBack = await linesTakenBack(repository, suspect.sha, parent.sha, tip.sha);
  const undone = (at: number) => takenBack.get(commits[at]?.sha ?? '') ?? -1;
  const undoing = between.filter((at) => undone(at) > 0).sort((a, b) => undone(b) - undone(a));
  const touching = between.filter((at) => undone(at) === 0).reverse();
  const beforeReturn = between.toSorted((a, b) => (weights[b - 1] ?? 0) - (weights[a - 1] ?? 0));
  const inTurn = beforeReturn.slice(0, MAX.commits).flatMap((at, rank) => [at, ...touching.slice(rank, rank + 1)]);
  return [...new Set([...undoing.slice(0, MAX.undoing), ...inTurn])].slice(0, MAX.commits);
}
