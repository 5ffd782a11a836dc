/** The releases and commits that a report names. They are tested first, so a wrong memory costs one run and no more. */
import { posix } from 'node:path';
import { goodReleases } from '@/runner/bug-report/releases';
import { languagesWith } from '@/runner/ecosystems';
import type { Repository } from '@/runner/git/repository';
import type { Workspace } from '@/runner/workspace/types';
import { readDiffs, type History, type HistoryCommit } from './history';

/** A report that lists every version of everything must not turn the search into a scan. */
const MAX = { named: 3, tags: 8, diffs: 3000 };

const VERSION = /(?<![\d.])\d{1,9}(?:\.\d{1,9}){1,3}/g;
const ABBREVIATED_SHA = /\b[0-9a-f]{7,64}\b/g;
const RELEASE_SUBJECT = /^(?:v?\d|(?:chore\S{0,20} )?(?:release|version|bump version)\b)/i;
/** `v1.2.3`, `pkg@1.2.3` or `name-1.2.3`, but no release candidate. */
const TAG_VERSION = /(?<![\d.])\d{1,9}(?:[._]\d{1,9}){1,3}(?=(?:[.-](?:final|release))?$)/i;
const SETS_VERSION = /^\+\s*["']?_{0,2}version_{0,2}["']?\s*[:=]\s*["']?(\d[\d.]*)["',\s]*$/;

/** "2.1" and "2.1.0" are one release. */
const versionsIn = (text: string) => (text.match(VERSION) ?? []).map((version) => version.replace(/(?:\.0)+$/, ''));
const versionsOfTag = (tag: string) => versionsIn(TAG_VERSION.exec(tag)?.[0].replaceAll('_', '.') ?? '');

const releasesOf = ({ tags, subject }: HistoryCommit) => [
  ...tags.flatMap(versionsOfTag),
  ...versionsIn(RELEASE_SUBJECT.test(subject) ? subject : ''),
];

/** The places in a line of the releases and commits that a text names, newest first. */
export function namedInReport(line: readonly HistoryCommit[], reportText: string): number[] {
  const versions = new Set(versionsIn(reportText));
  const prefixes = [...new Set(reportText.match(ABBREVIATED_SHA))].slice(0, 50);
  const isNamed = (commit: HistoryCommit) =>
    releasesOf(commit).some((version) => versions.has(version)) ||
    prefixes.some((prefix) => commit.sha.startsWith(prefix));
  return line.flatMap((commit, place) => (place > 0 && isNamed(commit) ? [place] : [])).slice(0, MAX.named);
}

/** Releases that were made on another branch, each at the commit of the line that its branch left from. */
async function releasesOffLine(
  { repository, base }: Workspace,
  { history, line }: { history: History; line: readonly HistoryCommit[] },
  versions: readonly string[],
): Promise<[version: string, sha: string][]> {
  const onLine = new Set(line.map(({ sha }) => sha));
  const tags = (await repository.git(['for-each-ref', '--format=%(refname)', 'refs/tags'])).split('\n');
  const named = tags.filter((tag) => versionsOfTag(tag).some((version) => versions.includes(version)));
  const found: [string, string][] = [];
  for (const tag of named.slice(0, MAX.tags)) {
    let commit = history.get((await repository.git(['merge-base', base, tag]).catch(() => '')).trim());
    while (commit && !onLine.has(commit.sha)) commit = history.get(commit.parents[0] ?? '');
    for (const version of versionsOfTag(tag)) if (commit) found.push([version, commit.sha]);
  }
  return found;
}

/** The commits that wrote a version into a manifest, which is all that a project without tags has. */
async function releasesInFiles(repository: Repository, base: string, workdir: string) {
  const names = languagesWith('reproduce').flatMap(({ versionFiles = [] }) => versionFiles);
  const paths = names.map((name) => posix.join(workdir, name));
  const found: [version: string, sha: string][] = [];
  let sha = '';
  for (const line of (await readDiffs(repository, base, paths, MAX.diffs)).split('\n')) {
    if (line.startsWith('commit ')) sha = line.slice('commit '.length);
    for (const version of versionsIn(SETS_VERSION.exec(line.slice(0, 200))?.[1] ?? '')) found.push([version, sha]);
  }
  return found;
}

/** What "since" calls good: the parent of a commit, or the release before a release. */
function placeBefore(line: readonly HistoryCommit[], place: number, name: string): number[] {
  const isCommit = name.match(ABBREVIATED_SHA) !== null;
  const before = line.findIndex((commit, at) => at > place && (isCommit || releasesOf(commit).length > 0));
  return before === -1 ? [] : [before];
}

export interface Landmarks {
  /** All the places to test first. */
  hints: number[];
  /** Those of them that the report calls good, the surest first. */
  praised: number[];
}

export async function findLandmarks(
  workspace: Workspace,
  history: History,
  line: readonly HistoryCommit[],
  reportText: string,
): Promise<Landmarks> {
  const lacking = (known: readonly string[]) => versionsIn(reportText).filter((version) => !known.includes(version));
  const onLine = line.flatMap(releasesOf);
  const others = lacking(onLine).length > 0 ? await releasesOffLine(workspace, { history, line }, lacking(onLine)) : [];
  const untagged = lacking([...onLine, ...others.map(([version]) => version)]);
  if (untagged.length > 0) {
    const written = await releasesInFiles(workspace.repository, workspace.base, workspace.config.workdir);
    others.push(...written.filter(([version]) => untagged.includes(version)));
  }
  const marked = line.map((commit) => {
    const more = others.flatMap(([version, sha]) =>
      sha === commit.sha ? (version.includes('.') ? version : `${version}.0`) : [],
    );
    return { ...commit, tags: [...commit.tags, ...more] };
  });

  const praised = goodReleases(reportText).flatMap(({ name, before }) => {
    const places = namedInReport(marked, name.includes('.') ? name : `${name} ${name}.0`);
    return before && places.length > 0 ? placeBefore(marked, Math.max(...places), name) : places;
  });
  // A report that names a commit may well be blaming it, which its parent settles.
  const blamed = namedInReport(line, (reportText.match(ABBREVIATED_SHA) ?? []).join(' ')).slice(0, 1);
  const hints = [...new Set([...praised.slice(0, MAX.named), ...namedInReport(marked, reportText)])];
  const parents = blamed.map((place) => place + 1).filter((place) => place < line.length);
  return { hints: [...new Set([...hints.slice(0, MAX.named + 1), ...parents])], praised };
}
