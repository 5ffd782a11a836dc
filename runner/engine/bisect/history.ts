import type { Commit } from '@/lib/contracts/evidence';
import type { Repository } from '@/runner/git/repository';

/** Older commits than this are not searched. */
const MAX_COMMITS = 20_000;

export interface HistoryCommit extends Commit {
  /** Its place in the history: 0 is the newest commit. */
  age: number;
  parents: string[];
  tags: string[];
}

export type History = ReadonlyMap<string, HistoryCommit>;

/** The ancestors of `head`, itself included, children before parents. */
export async function readHistory(repository: Repository, head: string, limit = MAX_COMMITS): Promise<History> {
  const log = await repository.git([
    'log',
    '--topo-order',
    `--max-count=${limit}`,
    '--decorate=short',
    '--decorate-refs=refs/tags',
    '--format=%H%x00%P%x00%at%x00%an%x00%D%x00%s',
    head,
    '--',
  ]);
  const commits = log.split('\n').filter(Boolean).map(parseCommit);
  return new Map(commits.map((commit) => [commit.sha, commit]));
}

function parseCommit(line: string, age: number): HistoryCommit {
  const [sha = '', parents = '', seconds = '', author = '', refs = '', subject = ''] = line.split('\0');
  const date = new Date(Number(seconds) * 1000);
  return {
    sha,
    subject,
    author,
    // Imported histories hold dates that no calendar has.
    date: (date.getUTCFullYear() <= 9999 ? date : new Date(0)).toISOString(),
    age,
    parents: parents.split(' ').filter(Boolean),
    tags: refs.split(', ').flatMap((ref) => (ref.startsWith('tag: ') ? [ref.slice('tag: '.length)] : [])),
  };
}

/** The diffs, without context, of the last `limit` first-parent commits that touch these paths. Each follows `commit SHA`. */
export const readDiffs = (repository: Repository, range: string, paths: string[], limit: number) =>
  repository.git([
    // Files above this size count as binary, which keeps the diffs of bundles and lock files out of memory.
    ...['-c', 'core.bigFileThreshold=256k', '-c', 'core.quotePath=false'],
    ...['log', '--first-parent', '--patch', '--unified=0', '--no-renames', '--no-prefix', '--format=commit %H'],
    ...[`--max-count=${limit}`, range, '--', ...paths.map((path) => `:(literal)${path}`)],
  ]);

/** `tip`, its first parent, and so on: the states that one branch went through, newest first. */
export function firstParentLine(history: History, tip: string): HistoryCommit[] {
  const line: HistoryCommit[] = [];
  for (let commit = history.get(tip); commit; commit = history.get(commit.parents[0] ?? '')) line.push(commit);
  return line;
}

/**
 * `since` and what descends from it, without their other parents: a branch that forked earlier would show the state
 * of things before it. Null if the history does not hold it.
 */
export function historySince(history: History, since: string): History | null {
  const oldest = history.get(since);
  if (!oldest) return null;
  const kept = new Map([[since, oldest]]);
  for (const commit of [...history.values()].reverse()) {
    const parents = commit.parents.filter((parent) => kept.has(parent));
    if (parents.length > 0) kept.set(commit.sha, { ...commit, parents });
  }
  return kept;
}

/** The line of a branch that was merged into `target`, down to and including the commit that it forked from. */
export function mergedLine(history: History, tip: string, target: string): HistoryCommit[] {
  const inTarget = new Set([target]);
  for (const sha of inTarget) history.get(sha)?.parents.forEach((parent) => inTarget.add(parent));
  const line = firstParentLine(history, tip);
  const fork = line.findIndex(({ sha }) => inTarget.has(sha));
  return fork === -1 ? line : line.slice(0, fork + 1);
}

export const plainCommit = ({ sha, subject, author, date }: Commit): Commit => ({ sha, subject, author, date });

export const shortSha = (sha: string) => sha.slice(0, 7);

/** A commit as a sentence names it. */
export const nameCommit = ({ sha, subject }: Commit) => `${shortSha(sha)} (“${subject}”)`;
