/** Where things are in the code as it was typed. A language rewrites an example before it finds its probe points. */
import { parseSource } from '@/runner/ecosystems';
import type { ProbePoint } from '@/runner/ecosystems/kit/reproduce/capability';
import { lineOf, walk } from '@/runner/syntax';
import { squeeze } from '@/runner/reproducers/kit/candidates';
import type { EditorLanguage } from './languages';

const MARK = /@line(\d+)@/g;

/**
 * The line on which each probe point ends. Comments survive the rewriting, so the code is read once more with each
 * line's number in a comment. A point that gets none, as in the middle of a line, is looked for by its text.
 */
export function linesOf({ reader, syntax }: EditorLanguage, code: string, points: ProbePoint[]): number[] {
  const lines = code.split('\n');
  const isCode = (line: string) => line.trim() !== '' && !line.trimStart().startsWith(syntax.comment);
  const numbered = lines.map((line, at) =>
    isCode(line) && !line.endsWith('\\') ? `${line} ${syntax.comment} @line${at + 1}@` : line,
  );
  const marked = reader.read(numbered.join('\n'))[0]?.points;
  let previous = 1;
  return points.map((point, index) => {
    const note = marked?.length === points.length ? (marked[index]?.note ?? '') : '';
    const named = [...note.matchAll(MARK)].map(([, line]) => Number(line)).filter((line) => line <= lines.length);
    const end = squeeze(point.code.trimEnd().split('\n').at(-1) ?? '');
    const holds = (line = '') => isCode(line) && squeeze(line).includes(end);
    const found = lines.findIndex((line, at) => at + 1 >= previous && holds(line)) + 1;
    return (previous = named.find((line) => holds(lines[line - 1])) ?? (found || named[0] || previous));
  });
}

/** Null if the code parses as any of the language's dialects. */
export function syntaxErrorLine({ syntax }: EditorLanguage, code: string): number | null {
  const errors = syntax.tags.flatMap((tag) => {
    const root = parseSource(`example.${tag}`, code);
    if (!root) return [];
    const error = [...walk(root)].find(
      (node) => node.kind() === 'ERROR' || (node.isLeaf() && node.text() === '' && node.parent()),
    );
    return [error ? lineOf(error) : Infinity];
  });
  const furthest = Math.max(...errors);
  return Number.isFinite(furthest) ? furthest : null;
}
