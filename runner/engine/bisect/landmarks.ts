import type { HistoryCommit } from './history';

/** A report that lists every version of everything must not turn the search into a scan. */
const MAX_NAMED = 3;

const VERSION = /(?<![\d.])\d{1,9}(?:\.\d{1,9}){1,3}/g;
const ABBREVIATED_SHA = /\b[0-9a-f]{7,64}\b/g;
const RELEASE_SUBJECT = /^(?:v?\d|(?:chore\S{0,20} )?(?:release|version|bump version)\b)/i;

/** "2.1" and "2.1.0" are one release. */
const versionsIn = (text: string) => (text.match(VERSION) ?? []).map((version) => version.replace(/(?:\.0)+$/, ''));

const releasesOf = ({ tags, subject }: HistoryCommit) =>
  versionsIn([...tags, RELEASE_SUBJECT.test(subject) ? subject : ''].join(' '));

/**
 * The places in a line of the releases and commits that a report names, newest first. What the reporter says of them is
 * not read: they are only tested early, so a wrong memory costs one run and no more.
 */
export function namedInReport(line: readonly HistoryCommit[], reportText: string): number[] {
  const versions = new Set(versionsIn(reportText));
  const prefixes = [...new Set(reportText.match(ABBREVIATED_SHA))].slice(0, 50);
  const isNamed = (commit: HistoryCommit) =>
    releasesOf(commit).some((version) => versions.has(version)) ||
    prefixes.some((prefix) => commit.sha.startsWith(prefix));
  return line.flatMap((commit, place) => (place > 0 && isNamed(commit) ? [place] : [])).slice(0, MAX_NAMED);
}
