/**
 * Finds the parts of a diff in a text, whatever surrounds them. `parsePatch` of `diff` throws on a trimmed patch and on
 * the signature of `git format-patch`, and `git apply --recount` would take a patch that was cut off, which is refused.
 */

export interface HunkHeader {
  oldStart: number;
  oldLines: number;
  newStart: number;
  newLines: number;
}

export interface RawHunk extends HunkHeader {
  /** The index of its `@@` line in the text's lines. */
  at: number;
  header: string;
  body: string[];
  /** How many lines of each side its header promises and its body lacks. */
  missing: { old: number; new: number };
}

/** One file's part of a diff. */
export interface Section {
  header: string[];
  hunks: RawHunk[];
  /** The encoded content that follows "GIT binary patch". */
  data: string[];
}

const HUNK_HEADER = /^@@ -(\d{1,9})(?:,(\d{1,9}))? \+(\d{1,9})(?:,(\d{1,9}))? @@ ?/;
const GIT_HEADER =
  /^(?:(?:old|new|deleted file|new file) mode|(?:copy|rename) (?:from|to)|(?:dis)?similarity index|index|Binary files) |^GIT binary patch$/;
const BINARY_DATA = /^(?:(?:literal|delta) \d+|[A-Za-z]\S{5,65})$/;

export const startsFileNames = (lines: string[], at: number) =>
  Boolean(lines[at]?.startsWith('--- ') && lines[at + 1]?.startsWith('+++ '));

export const startsSection = (lines: string[], at: number) =>
  Boolean(lines[at]?.startsWith('diff --git ') || (startsFileNames(lines, at) && lines[at + 2]?.startsWith('@@')));

export function splitLines(text: string): string[] {
  const lines = text.split('\n');
  if (lines.at(-1) === '') lines.pop();
  return lines;
}

/** The header's counts say where a hunk ends, since a removed line can look like the start of the next file. */
function readHunk(lines: string[], at: number): RawHunk | null {
  const header = lines[at] ?? '';
  const match = HUNK_HEADER.exec(header);
  if (!match) return null;
  const [oldLines, newLines] = [Number(match[2] ?? 1), Number(match[4] ?? 1)];
  const missing = { old: oldLines, new: newLines };
  const body: string[] = [];
  for (let line = lines[at + 1]; line !== undefined; line = lines[at + 1 + body.length]) {
    // Editors trim the lone space of a blank context line.
    const text = line === '' || line === '\r' ? ` ${line}` : line;
    const [inOld, inNew] = [/^[ -]/.test(text), /^[ +]/.test(text)];
    if (!inOld && !inNew && !text.startsWith('\\ ')) break;
    if ((inOld && missing.old === 0) || (inNew && missing.new === 0)) break;
    missing.old -= Number(inOld);
    missing.new -= Number(inNew);
    body.push(text);
  }
  const [oldStart, newStart] = [Number(match[1]), Number(match[3])];
  return { at, header, oldStart, oldLines, newStart, newLines, body, missing };
}

function readBinaryData(lines: string[], from: number): string[] {
  let at = from;
  while (/^(?:literal|delta) \d+$/.test(lines[at] ?? '')) {
    while (BINARY_DATA.test(lines[at] ?? '')) at++;
    if (lines[at] === '') at++;
  }
  return lines.slice(from, at);
}

export function findSections(lines: string[]): Section[] {
  const sections: Section[] = [];
  for (let at = 0; at < lines.length;) {
    if (!startsSection(lines, at)) {
      at++;
      continue;
    }
    const start = at;
    if (!startsFileNames(lines, at))
      do at++;
      while (GIT_HEADER.test(lines[at] ?? ''));
    if (startsFileNames(lines, at)) at += 2;
    const header = lines.slice(start, at);
    const data = header.at(-1) === 'GIT binary patch' ? readBinaryData(lines, at) : [];
    at += data.length;
    const hunks: RawHunk[] = [];
    for (let hunk = readHunk(lines, at); hunk; hunk = readHunk(lines, at)) {
      hunks.push(hunk);
      at += 1 + hunk.body.length;
      while (lines[at] === '') at++;
    }
    sections.push({ header, hunks, data });
  }
  return sections;
}
