import { HASH_COMMENTS, SLASH_COMMENTS, WRITTEN_BY_TOOL } from '@/runner/ecosystems/kit/file-types';
import type { Location } from '@/lib/contracts/evidence';
import type { Culprit } from '@/lib/contracts/runner-protocol';
import { isDocPath, isTestPath } from '@/lib/domain/patch';
import type { Repository } from '@/runner/git/repository';
import { inlineTestLines } from '../changes/inline-tests';
import { carryHunks, type CarriedHunk } from './carry';
import { changesBetween, readBlobs, readHunks, type Version } from './changes';
import { splitLines, type Hunk, type Span } from './hunks';
import { differenceOf, exchangeOf } from './logic';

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
  /** Where they did: whether the culprit's own change added logic, which today's lines may no longer show. */
  wasAddition?: boolean;
  /** What the culprit did to the file, if it did not just edit it. */
  wholeFile: 'added' | 'deleted' | null;
}

/** A commit that changes more files than this is an import or a reformatting; the first ones are still looked at. */
const MAX_FILES = 300;

export async function findUndoUnits(
  repository: Repository,
  { commit, parent }: Culprit,
  base: string,
): Promise<UndoUnit[]> {
  const [changed, since] = await Promise.all([
    changesBetween(repository, parent, commit.sha),
    changesBetween(repository, commit.sha, base),
  ]);
  const own = changed
    .filter(({ after: { path } }) => !isTestPath(path) && !isDocPath(path) && !WRITTEN_BY_TOOL.test(path))
    .slice(0, MAX_FILES);
  const paths = new Set(own.map(({ after }) => after.path));
  const later = since.filter(({ before }) => paths.has(before.path));
  const [ownHunks, laterHunks] = await Promise.all([
    readHunks(repository, parent, commit.sha, own),
    readHunks(repository, commit.sha, base, later),
  ]);

  const files = own.flatMap((change): FileHistory[] => {
    const hunks = ownHunks(change);
    if (hunks.length === 0) return [];
    const next = later.find(({ before }) => before.path === change.after.path);
    const carried = carryHunks(hunks, next ? laterHunks(next) : []);
    return [{ parent: change.before, culprit: change.after, today: next?.after ?? change.after, hunks, carried }];
  });
  const blobs = new Set(
    files.flatMap((file) => [file.parent, file.culprit, file.today].flatMap(({ blob }) => blob ?? [])),
  );
  const texts = await readBlobs(repository, [...blobs]);
  return files.flatMap((file) => unitsOfFile(file, texts)).filter(changesBehaviour);
}

/** The lines of today's code that a unit stands for. Where the culprit only deleted, that is the line after the gap. */
export function linesOf({ file, line, current }: UndoUnit): Location[] {
  return Array.from({ length: Math.max(1, current.length) }, (_, offset) => ({ file, line: line + offset }));
}

/** `hunks` are the culprit's as it made them, and `carried` the same on today's text. */
type FileHistory = Record<'parent' | 'culprit' | 'today', Version> & { hunks: Hunk[]; carried: CarriedHunk[] };

function unitsOfFile({ parent, culprit, today, hunks, carried }: FileHistory, texts: Map<string, string>): UndoUnit[] {
  const [parentText = '', todaysText = ''] = [parent, today].map(({ blob }) => texts.get(blob ?? ''));
  // Bytes that are not UTF-8 text would not survive being written back.
  if (/[\0\uFFFD]/.test(parentText + todaysText)) return [];
  const [previous, current] = [splitLines(parentText), splitLines(todaysText)];
  const whole = { file: today.path, line: 1, current, previous, movedOn: culprit.blob !== today.blob };
  if (culprit.blob === null) return today.blob === null ? [{ ...whole, wholeFile: 'deleted' }] : [];
  if (today.blob === null) return [];
  if (parent.blob === null) return [{ ...whole, wholeFile: 'added' }];
  const committed = splitLines(texts.get(culprit.blob) ?? '');
  const addsLogic = ({ start, end }: Span) => {
    const inside = hunks.filter(({ before }) => start <= before.start && before.end <= end);
    const was = inside.flatMap(({ before }) => previous.slice(before.start, before.end));
    const became = inside.flatMap(({ after }) => committed.slice(after.start, after.end));
    return differenceOf(exchangeOf(today.path, became, was)) === 'addition';
  };
  const [wasTest, isTest] = [inlineTestLines(today.path, parentText), inlineTestLines(today.path, todaysText)];
  const inSource = carried.filter(({ before, after }) => !wasTest(before) || !isTest(after));
  return inSource.map(({ before, after, movedOn }) => ({
    file: today.path,
    line: after.start + 1,
    current: current.slice(after.start, after.end),
    previous: previous.slice(before.start, before.end),
    movedOn,
    wasAddition: movedOn && addsLogic(before),
    wholeFile: null,
  }));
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
