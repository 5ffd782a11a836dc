/** Undoes what editors, terminals, shells and web pages do to a patch as a whole. */
import { withoutEscapes } from '../text/clean-log';
import { splitLines, startsSection } from './sections';

const paddingOf = (line = '') => line.slice(line.split('').findLastIndex((character) => character !== ' ') + 1);

/** Git ends no header with a space. If every line has gained the same, the rest is the patch's own. */
function withoutPadding(lines: string[], first: number): string[] {
  const hunkHeader = lines.find((line, at) => at > first && line.startsWith('@@ '));
  const [own, other] = [paddingOf(lines[first]), paddingOf(hunkHeader)];
  if (own === '' && other === '') return lines;
  const isEven = own === other && lines.slice(first, first + 4).every((line) => paddingOf(line) === own);
  return lines.map((line) => {
    const padding = isEven ? (line.endsWith(own) ? own : '') : paddingOf(line);
    return line.slice(0, line.length - padding.length);
  });
}

/**
 * Takes off colours, indentation, quotation, padding and Windows line ends. The first header line tells, because git
 * never writes those there, while the content of a patch may have any of them.
 */
export function restoreLines(given: string): string[] {
  const text = /^\u00A0|^(?:---|\+\+\+|@@)\u00A0/m.test(given) ? given.replaceAll('\u00A0', ' ') : given;
  let lines = splitLines(text.replaceAll('\r', text.includes('\n') ? '\r' : '\n'));
  const plain = lines.map(withoutEscapes);
  const bare = plain.map((line) => line.replace(/^[\s>]+/, ''));
  const first = bare.findIndex((_, at) => startsSection(bare, at));
  const header = plain[first];
  if (header === undefined) return lines;
  if (header !== lines[first]) lines = plain;
  for (let end = header; end.endsWith('\r') && header.length - end.length < 2; end = end.slice(0, -1)) {
    lines = lines.map((line) => line.replace(/\r$/, ''));
  }
  // The second line is asked, since trimming a pasted text takes the indentation off the first.
  const indent = /^[\s>]*/.exec(plain[first + 1] ?? '')?.[0] ?? '';
  const outdent = (line: string) => (line.startsWith(indent) ? line.slice(indent.length) : line.replace(/^[\s>]+/, ''));
  return withoutPadding(lines.with(first, indent + (lines[first]?.replace(/^[\s>]+/, '') ?? '')).map(outdent), first);
}

/** For a patch whose lines were each trimmed: what stands unmarked in a hunk, as far as its counts go, is context. */
export function withContextMarks(lines: string[]): string[] {
  let oldLeft = 0;
  return lines.map((line, at) => {
    const counted = /^@@ -\d+(?:,(\d+))? /.exec(line);
    if (counted || startsSection(lines, at)) oldLeft = counted ? Number(counted[1] ?? 1) : 0;
    else if (oldLeft > 0 && !/^(?:\+|\\ )/.test(line)) {
      oldLeft--;
      return /^[ -]/.test(line) ? line : ` ${line}`;
    }
    return line;
  });
}
