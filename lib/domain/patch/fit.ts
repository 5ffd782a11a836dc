/** Gives a patch back the white space that it lost or gained on its way, by looking at the files that it changes. */
import { readNames } from './file-names';
import { findSections, splitLines, type RawHunk } from './sections';

const isOld = (line: string) => /^[ -]/.test(line);
const isNew = (line: string) => /^[ +]/.test(line);

/** A removed line keeps its indentation, for if that was changed, then so was that of the lines that replace it. */
function fits(line: string, actual: string | undefined): boolean {
  if (actual === undefined) return false;
  const [given, own] = [line.slice(1), actual].map((text) => text.replace(/^\uFEFF/, ''));
  return line.startsWith('-') ? given?.trimEnd() === own?.trimEnd() : given?.trim() === own?.trim();
}

/** As git does, it takes the place nearest to where the hunk says it is. */
function locate(old: string[], file: string[], expected: number): number | null {
  const start = Math.min(Math.max(expected, 0), file.length);
  for (let distance = 0; distance <= file.length; distance++) {
    const at = [start + distance, start - distance].find((from) =>
      old.every((line, index) => fits(line, file[from + index])),
    );
    if (at !== undefined) return at;
  }
  return null;
}

/** The hunk's lines as the file has them. `file` is changed as the hunk would change it. */
function fitHunk({ body, newStart, newLines }: RawHunk, file: string[]): string[] | null {
  const old = body.filter(isOld);
  const at = locate(old, file, newLines === 0 ? newStart : newStart - 1);
  if (at === null) return null;
  const lineEnd = file[Math.max(0, Math.min(at, file.length - 2))]?.endsWith('\r') ? '\r' : '';
  let next = at;
  const fitted = body.map((line, index) => {
    if (isOld(line)) return `${line.charAt(0)}${file[next++]}`;
    const endsLine = isNew(line) && !body[index + 1]?.startsWith('\\');
    return endsLine ? line.replace(/\r?$/, lineEnd) : line;
  });
  const after = file.splice(at).slice(old.length);
  for (const line of [...fitted.filter(isNew).map((kept) => kept.slice(1)), ...after]) file.push(line);
  return fitted;
}

/**
 * Only white space changes: context and removed lines become the file's own, and added lines take its line ends.
 * Null if a hunk fits nowhere.
 */
export function fitPatch(patch: string, contents: ReadonlyMap<string, string>): string | null {
  const lines = splitLines(patch);
  const files = new Map([...contents].map(([path, content]) => [path, splitLines(content)]));
  for (const { header, hunks } of findSections(lines)) {
    const { oldPath, newPath } = readNames(header);
    if (oldPath === null) continue;
    const file = [...(files.get(oldPath) ?? [])];
    for (const hunk of hunks) {
      const fitted = fitHunk(hunk, file);
      if (!fitted) return null;
      fitted.forEach((line, index) => (lines[hunk.at + 1 + index] = line));
    }
    // A series of commits may change one file several times.
    files.set(newPath ?? oldPath, file);
  }
  return `${lines.join('\n')}\n`;
}
