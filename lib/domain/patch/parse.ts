import { headerValue, readNames } from './file-names';
import { findSections, splitLines, type HunkHeader, type RawHunk, type Section } from './sections';

export interface PatchLine {
  kind: 'context' | 'added' | 'removed';
  /** Without its marker and line feed. A line of a CRLF file keeps its carriage return. */
  text: string;
  oldLine: number | null;
  newLine: number | null;
}

export interface Hunk extends HunkHeader {
  /** What git puts behind the line numbers: the start of the function or item above. */
  heading?: string;
  lines: PatchLine[];
}

export interface PatchFile {
  /** The new path, or the old one of a removed file. */
  path: string;
  oldPath: string | null;
  newPath: string | null;
  /** A copy counts as added, with its source as `oldPath`. */
  status: 'added' | 'removed' | 'renamed' | 'modified';
  binary: boolean;
  /** Such as "100755", or "120000" for a link. Null where the diff does not say. */
  oldMode: string | null;
  newMode: string | null;
  hunks: Hunk[];
}

function toHunk({ oldStart, oldLines, newStart, newLines, header, body }: RawHunk): Hunk {
  let [oldLine, newLine] = [oldStart, newStart];
  const lines = body.flatMap((line): PatchLine | [] => {
    if (line.startsWith('\\')) return [];
    const kind = line.startsWith('+') ? 'added' : line.startsWith('-') ? 'removed' : 'context';
    return {
      kind,
      text: line.slice(1),
      oldLine: kind === 'added' ? null : oldLine++,
      newLine: kind === 'removed' ? null : newLine++,
    };
  });
  return { oldStart, oldLines, newStart, newLines, heading: header.split('@@ ')[2], lines };
}

function statusOf(header: string[], oldPath: string | null, newPath: string | null): PatchFile['status'] {
  if (oldPath === null || headerValue(header, 'copy from')) return 'added';
  if (newPath === null) return 'removed';
  return oldPath === newPath ? 'modified' : 'renamed';
}

function toFile({ header, hunks }: Section): PatchFile {
  const { oldPath, newPath } = readNames(header);
  const keptMode = headerValue(header, 'index')?.split(' ')[1] ?? null;
  return {
    path: newPath ?? oldPath ?? '',
    oldPath,
    newPath,
    status: statusOf(header, oldPath, newPath),
    binary: header.some((line) => line === 'GIT binary patch' || line.startsWith('Binary files ')),
    oldMode: headerValue(header, 'old mode') ?? headerValue(header, 'deleted file mode') ?? keptMode,
    newMode: headerValue(header, 'new mode') ?? headerValue(header, 'new file mode') ?? keptMode,
    hunks: hunks.map(toHunk),
  };
}

/** Never throws: text around the diff is ignored, and a text that is no diff has no files. */
export const parsePatch = (text: string): PatchFile[] => findSections(splitLines(text)).map(toFile);
