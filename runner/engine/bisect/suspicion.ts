/** How likely each commit is to be the culprit. It only orders the search: a wrong guess costs runs, never the answer. */
import { posix } from 'node:path';
import { groupBy } from '@/lib/domain/group-by';
import type { Repository } from '@/runner/git/repository';
import { hunkAt, type Hunk } from '../undo/hunks';
import { readDiffs, type HistoryCommit } from './history';

/** The lines that the reproducer runs, by file. A file that is known only to take part has none. */
export type Executed = ReadonlyMap<string, ReadonlySet<number>>;

/** Each kind of commit shares this much of the likelihood, however many of the kind there are. */
const SHARES = { executedLines: 0.88, executedFiles: 0.09, other: 0.03 };
type Kind = keyof typeof SHARES;

/** The chance that the bug is as old as the history, which one run of the first commit settles. */
const OLD_BUG = 0.15;

/** Reading more diffs than this takes longer than the runs that it would save. */
const MAX_DIFFS = 3000;
const MAX_PATHS = 500;

/** Git compares each path with each entry of each tree, so past this many files it is quicker to name their folder. */
const FILES_A_FOLDER = 8;

/** Newer commits count for more, so a search with no good commit yet gallops back in growing strides. */
export function weigh(line: readonly HistoryCommit[], kinds: ReadonlyMap<string, Kind> = new Map()): number[] {
  const commits = line.map(({ sha }, place) => ({ kind: kinds.get(sha) ?? 'other', recency: (place + 20) ** -0.5 }));
  const totals = { executedLines: 0, executedFiles: 0, other: 0 };
  for (const { kind, recency } of commits) totals[kind] += recency;
  const weights = commits.map(({ kind, recency }) => (SHARES[kind] * recency) / totals[kind]);
  return weights.with(-1, (weights.at(-1) ?? 0) + OLD_BUG * weights.reduce((sum, weight) => sum + weight, 0));
}

/** Follows the executed lines back along `head`'s first parents, and names the commits that touched them or their files. */
export async function findTouches(
  repository: Repository,
  head: string,
  executed: Executed,
): Promise<Map<string, Kind>> {
  const kinds = new Map<string, Kind>();
  if (executed.size === 0) return kinds;
  const paths = pathsCovering([...executed.keys()]).slice(0, MAX_PATHS);
  const log = await readDiffs(repository, head, paths, MAX_DIFFS);
  const followed = new Map([...executed].map(([file, lines]) => [file, [...lines]]));
  for (const { sha, file, hunks } of changesIn(log)) {
    const lines = followed.get(file);
    if (!lines) continue;
    if (hunks.some((hunk) => touches(hunk, lines))) kinds.set(sha, 'executedLines');
    else if (!kinds.has(sha)) kinds.set(sha, 'executedFiles');
    followed.set(file, [...new Set(lines.flatMap((line) => linesBefore(line, hunks)))]);
  }
  return kinds;
}

function pathsCovering(files: readonly string[]): string[] {
  const byFolder = groupBy(files, posix.dirname);
  const isCrowded = (folder: string) => (byFolder.get(folder)?.length ?? 0) > FILES_A_FOLDER;
  return [...new Set(files.map((file) => (isCrowded(posix.dirname(file)) ? posix.dirname(file) : file)))];
}

function changesIn(log: string): { sha: string; file: string; hunks: Hunk[] }[] {
  const changes: ReturnType<typeof changesIn> = [];
  let sha = '';
  for (const [line] of log.matchAll(/(?<=^|\n)(?:commit |diff --git |@@ )[^\n]*/g)) {
    const hunk = hunkAt(line);
    if (hunk) changes.at(-1)?.hunks.push(hunk);
    else if (line.startsWith('commit ')) sha = line.slice('commit '.length);
    else {
      const nameTwice = line.slice('diff --git '.length);
      changes.push({ sha, file: nameTwice.slice(0, nameTwice.length >> 1), hunks: [] });
    }
  }
  return changes;
}

/** A deletion leaves no lines of its own, so it counts if a line beside it runs. */
function touches({ after }: Hunk, lines: readonly number[]): boolean {
  const [first, last] = after.start === after.end ? [after.start, after.start + 1] : [after.start + 1, after.end];
  return lines.some((line) => line >= first && line <= last);
}

/** Where a line was before a commit. One that the commit rewrote stands for all that it replaced. */
function linesBefore(line: number, hunks: readonly Hunk[]): number[] {
  const hunk = hunks.findLast(({ after }) => after.start < line);
  if (!hunk) return [line];
  const { before, after } = hunk;
  if (line > after.end) return [line - after.end + before.end];
  if (before.end - before.start === after.end - after.start) return [line - after.start + before.start];
  return Array.from({ length: before.end - before.start }, (_, offset) => before.start + offset + 1);
}
