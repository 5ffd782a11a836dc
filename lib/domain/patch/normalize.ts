import { headerValue, readNames } from './file-names';
import { quotePath } from './quoting';
import { restoreLines, withContextMarks } from './restore';
import { findSections, startsSection, type RawHunk, type Section } from './sections';

const HOW = 'Make it with "git diff" or "diff -u".';
const NOT_TEXT = 'The patch is binary or was saved as UTF-16. Save it as UTF-8, or use "git diff --output=FILE".';
const USUAL_CONTEXT = 3;

/** What people paste in place of a unified diff. */
const OTHER_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^diff --(?:cc|combined) /m, 'This is the combined diff of a merge, which cannot be applied.'],
  [/^\*\*\* Begin Patch/m, 'This is in the "*** Begin Patch" format, not a unified diff.'],
  [/^\*{15}/m, 'This is a context diff, not a unified diff.'],
  [/^\d{1,9}(?:,\d{1,9})?[acd]\d{1,9}(?:,\d{1,9})?\r?\n[<>]/m, 'This is a plain diff, not a unified diff.'],
  [/^@@ /m, 'The patch does not name its file: the "---" and "+++" lines are missing.'],
];

/** Blank context lines at the end of a hunk are lost when a text is trimmed. Any other gap is lost content. */
function lostBlankLines({ body, missing }: RawHunk): number | null {
  if (missing.old === 0 && missing.new === 0) return 0;
  const lastChange = body.findLastIndex((line) => !line.startsWith(' '));
  const context = body.length - 1 - lastChange + missing.old;
  return lastChange >= 0 && missing.old === missing.new && context <= USUAL_CONTEXT ? missing.old : null;
}

function hunkProblem(hunk: RawHunk, lines: string[]): string | null {
  const where = `The hunk at line ${hunk.at + 1} of the patch`;
  if (lostBlankLines(hunk) === null) {
    return `${where} does not have the lines that its "@@" line counts. Was it cut off, wrapped or edited by hand?`;
  }
  const end = hunk.at + 1 + hunk.body.length;
  const next = lines[end] ?? '';
  // Git would drop such lines without a word. "-- " starts the signature of a mail.
  const goesOn = /^[-+]|^ +\S/.test(next) && !/^---? ?$/.test(next) && !startsSection(lines, end);
  return goesOn ? `${where} has more lines than its "@@" line counts. Was it edited by hand?` : null;
}

function sectionProblem({ header, hunks }: Section, lines: string[]): string | null {
  const { oldPath, newPath } = readNames(header);
  const path = newPath ?? oldPath;
  if (!path) return `The patch has a header that names no file. ${HOW}`;
  if (path.startsWith('/')) return `The patch names ${path}. Its paths must start at the repository's root.`;
  if (headerValue(header, 'Binary files')) {
    return `The patch lacks the content of the binary file ${path}. Make it with "git diff --binary".`;
  }
  if (hunks.length === 0 && (header.length === 1 || headerValue(header, '+++'))) {
    return `The changes to ${path} are missing, or their "@@" line has no line numbers. ${HOW}`;
  }
  return hunks.map((hunk) => hunkProblem(hunk, lines)).find(Boolean) ?? null;
}

function withPrefixes(header: string[]): string[] {
  const { oldPath, newPath, prefixed } = readNames(header);
  if (prefixed) return header;
  const [before, after] = [quotePath(`a/${oldPath ?? newPath}`), quotePath(`b/${newPath ?? oldPath}`)];
  const label = (name: string) => (name.includes(' ') ? `${name}\t` : name);
  return header.map((line) => {
    if (line.startsWith('diff --git ')) return `diff --git ${before} ${after}`;
    if (line.startsWith('--- ')) return `--- ${oldPath === null ? '/dev/null' : label(before)}`;
    if (line.startsWith('+++ ')) return `+++ ${newPath === null ? '/dev/null' : label(after)}`;
    return line;
  });
}

function render({ header, hunks, data }: Section): string[] {
  const blanks = (hunk: RawHunk) => Array<string>(lostBlankLines(hunk) ?? 0).fill(' ');
  return [
    ...withPrefixes(header),
    ...data,
    ...(data.at(-1) ? [''] : []),
    ...hunks.flatMap((hunk) => [hunk.header, ...hunk.body, ...blanks(hunk)]),
  ];
}

type Normalized = { patch: string } | { problem: string };

function fromLines(lines: string[]): Normalized {
  const sections = findSections(lines);
  if (sections.length === 0) {
    const text = lines.join('\n');
    const cause = OTHER_FORMATS.find(([pattern]) => pattern.test(text))?.[1];
    return { problem: `${cause ?? 'This is not a diff: it has no "---", "+++" and "@@" lines.'} ${HOW}` };
  }
  const read = new Set(sections.flatMap(({ hunks }) => hunks.map(({ at }) => at)));
  const stray = lines.findIndex((line, at) => line.startsWith('@@ -') && !read.has(at));
  const problem = sections.map((section) => sectionProblem(section, lines)).find(Boolean);
  if (problem) return { problem };
  if (stray >= 0) return { problem: `The hunk at line ${stray + 1} of the patch belongs to no file. ${HOW}` };
  return { patch: `${sections.flatMap(render).join('\n')}\n` };
}

/** Turns a patch as people paste or save it into one that git applies. One that git wrote stays byte for byte. */
export function normalizePatch(given: string): Normalized {
  if (given.trim() === '') return { problem: 'The patch is empty.' };
  if (/[\0\uFFFD]/.test(given.slice(0, 8))) return { problem: NOT_TEXT };
  const lines = restoreLines(given);
  const read = fromLines(lines);
  const wasTrimmed = 'problem' in read && !lines.some((line) => line.startsWith(' '));
  const marked = wasTrimmed ? fromLines(withContextMarks(lines)) : read;
  return 'patch' in marked ? marked : read;
}
