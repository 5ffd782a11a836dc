import pLimit from 'p-limit';
import type { Location } from '@/lib/contracts/evidence';
import type { Culprit } from '@/lib/contracts/runner-protocol';
import { GitFailed } from '@/runner/git/run-git';
import type { Repository } from '@/runner/workspace/types';
import { isDocPath, isTestPath } from '@/lib/domain/patch';
import { carryHunks } from './carry';
import { hunksOf, splitLines, type Hunk } from './hunks';

/** One hunk of the culprit, as it can be undone on today's code. Units never overlap. */
export interface UndoUnit {
  file: string;
  /** Today's first replaced line. If `current` is empty, `previous` goes in before this line. */
  line: number;
  /** Today's lines, and those that stood here before the culprit, each with its line end. */
  current: string[];
  previous: string[];
  /** Later commits changed these lines too, and the undo takes their change back as well. */
  movedOn: boolean;
  /** What the culprit did to the file, if it did not just edit it. */
  wholeFile: 'added' | 'deleted' | null;
}

/** A commit that changes more files than this is an import or a reformatting; the first ones are still looked at. */
const MAX_FILES = 300;

const GENERATED = /(?:^|\/)(?:package-lock\.json|pnpm-lock\.yaml|[^/]*\.(?:lock|map|min\.[cm]?js|d\.ts))$/;
const HASH_COMMENTS = /\.(?:py|sh|bash|rb|ya?ml|toml)$/;
const SLASH_COMMENTS = /\.(?:[cm]?[jt]sx?|java|go|rs|c|cc|cpp|h|cs|kt|swift)$/;

export async function findUndoUnits(repository: Repository, culprit: Culprit, base: string): Promise<UndoUnit[]> {
  const [changed, renames] = await Promise.all([
    changedFiles(repository, culprit.parent, culprit.commit.sha),
    changedFiles(repository, culprit.commit.sha, base),
  ]);
  const nameToday = new Map(renames.map(({ from, to }) => [from, to]));
  const limit = pLimit(4);
  const units = changed
    .filter(({ to }) => !isTestPath(to) && !isDocPath(to) && !GENERATED.test(to))
    .slice(0, MAX_FILES)
    .map(({ from, to }) =>
      limit(() =>
        unitsOfFile(repository, [culprit.parent, from], [culprit.commit.sha, to], [base, nameToday.get(to) ?? to]),
      ),
    );
  return (await Promise.all(units)).flat().filter(changesBehaviour);
}

/** The lines of today's code that a unit stands for. Where the culprit only deleted, that is the line after the gap. */
export function linesOf({ file, line, current }: UndoUnit): Location[] {
  return Array.from({ length: Math.max(1, current.length) }, (_, offset) => ({ file, line: line + offset }));
}

async function changedFiles(repository: Repository, from: string, to: string): Promise<{ from: string; to: string }[]> {
  const listing = await repository.git(['diff', '--name-status', '--find-renames', '-z', from, to]);
  return [...listing.matchAll(/R\d+\0([^\0]+)\0([^\0]+)\0|[A-Z]\0([^\0]+)\0/g)].map(([, old, renamed, same = '']) => ({
    from: old ?? same,
    to: renamed ?? same,
  }));
}

type Version = [commit: string, path: string];

async function unitsOfFile(
  repository: Repository,
  parent: Version,
  culprit: Version,
  today: Version,
): Promise<UndoUnit[]> {
  const texts = await Promise.all([parent, culprit, today].map((version) => readUndecoded(repository, version)));
  // Bytes that are not UTF-8 text would not survive being written back.
  if (texts.some((text) => text && /[\0\uFFFD]/.test(text))) return [];
  const [parentText = null, culpritText = null, todaysText = null] = texts;
  const [previous, current] = [splitLines(parentText ?? ''), splitLines(todaysText ?? '')];
  const whole = { file: today[1], line: 1, current, previous, movedOn: culpritText !== todaysText };
  if (culpritText === null) return todaysText === null && parentText ? [{ ...whole, wholeFile: 'deleted' }] : [];
  if (todaysText === null) return [];
  if (parentText === null) return [{ ...whole, wholeFile: 'added' }];

  const later = whole.movedOn ? await hunksBetween(repository, culprit, today) : [];
  return carryHunks(await hunksBetween(repository, parent, culprit), later).map(({ before, after, movedOn }) => ({
    file: today[1],
    line: after.start + 1,
    current: current.slice(after.start, after.end),
    previous: previous.slice(before.start, before.end),
    movedOn,
    wholeFile: null,
  }));
}

/** A file's bytes taken as UTF-8, whatever they are; null if there is no such file. */
const readUndecoded = (repository: Repository, version: Version) =>
  repository.git(['cat-file', 'blob', version.join(':')]).catch((error: unknown) => {
    if (error instanceof GitFailed) return null;
    throw error;
  });

async function hunksBetween(repository: Repository, from: Version, to: Version): Promise<Hunk[]> {
  return hunksOf(await repository.git(['diff', '--unified=0', '--histogram', '--text', from.join(':'), to.join(':')]));
}

/** False for a unit that only changes blank lines, whole-line comments or, where it means nothing, indentation. */
function changesBehaviour({ file, current, previous }: UndoUnit): boolean {
  const codeOf = (lines: string[]) => {
    if (HASH_COMMENTS.test(file))
      return lines.map((line) => line.trimEnd()).filter((line) => !/^\s*(?:#(?!!)|$)/.test(line));
    if (!SLASH_COMMENTS.test(file)) return lines;
    // Lines that open or close a block comment stay, since undoing the code beside them alone would unbalance it.
    return lines.map((line) => line.trim()).filter((line) => !/^(?:\/\/|\*(?: (?!.*\*\/)|$)|$)/.test(line));
  };
  return codeOf(current).join('\n') !== codeOf(previous).join('\n');
}
