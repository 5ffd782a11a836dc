import { diffArrays } from 'diff';
import { applyEdits, type Edit } from '@/runner/syntax/edit';
import { align, likeness } from '@/runner/engine/undo/align';
import { splitLines } from '@/runner/engine/undo/hunks';
import { differenceOf, exchangeOf, STRING, type Difference } from '@/runner/engine/undo/logic';
import type { UndoUnit } from '@/runner/engine/undo/units';

/** Past this many differences, two texts are not versions of each other, and comparing them only costs time. */
const MAX_DIFFERENCES = 200;

export function editOfUnit({ file, line, current, previous }: UndoUnit, source: string): Edit {
  const start = source.split('\n', line - 1).reduce((offset, text) => offset + text.length + 1, 0);
  const text = previous.join('');
  const end = start + current.join('').length;
  // What was a file's last line, and so had no line end, may no longer be the last.
  if (start > source.length) return { file, start: source.length, end: source.length, text: `\n${text}` };
  return { file, start, end, text: text && !text.endsWith('\n') && end < source.length ? `${text}\n` : text };
}

/** An edit as the smaller edits between the pieces that it leaves as they are. */
function split(edit: Edit, source: string, piece: RegExp): Edit[] {
  const [from, to] = [source.slice(edit.start, edit.end), edit.text].map((text): string[] => text.match(piece) ?? []);
  const changes = diffArrays(from ?? [], to ?? [], { maxEditLength: MAX_DIFFERENCES });
  if (!changes) return [edit];
  const parts: Edit[] = [];
  let offset = edit.start;
  for (const { added, removed, value } of changes) {
    const text = value.join('');
    const end = added ? offset : offset + text.length;
    const open = parts.at(-1)?.end === offset ? parts.at(-1) : undefined;
    if (open && (added || removed)) Object.assign(open, { end, text: open.text + (added ? text : '') });
    else if (added || removed) parts.push({ file: edit.file, start: offset, end, text: added ? text : '' });
    offset = end;
  }
  return parts;
}

export const marginOf = (line: string) => line.search(/\S|$/);
const CONTINUES = /^\s*(?:[)\]}.?:|&]|(?:else|elif|elsif|except|catch|finally|then|do|done|fi|esac|end)\b|$)/;
const LEADS_IN = /^\s*(?:\/[/*]|\*|#|@|$)/;

/** Lines as the statements that they make up, going by their margins. Each has its comments and the blank lines after it. */
export function statementsIn(lines: readonly string[]): string[] {
  const statements: string[][] = [];
  for (const line of lines) {
    const open = statements.at(-1);
    const head = open?.find((earlier) => !LEADS_IN.test(earlier));
    if (open && (head === undefined || CONTINUES.test(line) || marginOf(line) > marginOf(head))) open.push(line);
    else statements.push([line]);
  }
  return statements.map((statement) => statement.join(''));
}

/** An undo of whole lines as one edit for each line that has an earlier version, and for each other statement. */
export function byLines(edit: Edit, source: string): Edit[] {
  let start = edit.start;
  const replacing = (old: string, text: string): Edit => ({ ...edit, start, end: (start += old.length), text });
  return align(splitLines(source.slice(edit.start, edit.end)), splitLines(edit.text)).flatMap((stretch) => {
    const [current, previous] = [statementsIn(stretch.current), statementsIn(stretch.previous)];
    if (current.length === 0) return previous.map((statement) => replacing('', statement));
    // To put back one of several statements beside the one that replaced them all would be no undo.
    if (previous.length > current.length) return [replacing(current.join(''), previous.join(''))];
    const fits = current
      .slice(0, current.length - previous.length + 1)
      .map((_, at) => likeness(current.slice(at, at + previous.length).join(''), previous.join('')));
    const added = fits.indexOf(Math.max(...fits));
    return current.map((statement, at) => replacing(statement, previous[at - added] ?? ''));
  });
}

const TOKEN = /[\w$]+|\s+|[=!<>&|+*?-]+|[^]/g;

/** An undo as one edit for each run of changed tokens, which keeps what later commits did to the same lines. */
export const byTokens = (edit: Edit, source: string) =>
  split(edit, source, TOKEN).filter(({ start, end, text }) => source.slice(start, end).trim() !== text.trim());

/** The whole lines that an edit lies on, as they are and as they become. */
export function linesAround(edit: Edit, source: string) {
  const start = edit.start === 0 ? 0 : source.lastIndexOf('\n', edit.start - 1) + 1;
  const lineEnd = source.indexOf('\n', Math.max(edit.start, edit.end - 1));
  const before = source.slice(start, lineEnd < 0 ? source.length : lineEnd + 1);
  const after = applyEdits(before, [{ ...edit, start: edit.start - start, end: edit.end - start }]);
  return { start, before: splitLines(before), after: splitLines(after) };
}

export function differenceIn(edit: Edit, source: string): Difference {
  const { before, after } = linesAround(edit, source);
  return differenceOf(exchangeOf(edit.file, before, after));
}

/** Whether an edit only changes a number, or the text of a string that is not written as a pattern. */
export function changesValue(edit: Edit, source: string): boolean {
  const values = new RegExp(`(?<!\\br)(?:${STRING.source})|\\b\\d[\\d._]*`, 'g');
  const { before, after } = linesAround(edit, source);
  return before.join('').replace(values, '0') === after.join('').replace(values, '0');
}

const BORDER = /[\n,;:?{}"'`#]|\/\/|&&|\|\||[<>=]|\b(?:and|or|if|else|then)\b/;

/**
 * The runs of changed tokens, with those in one piece of arithmetic or one pattern as one edit. Half of such a change
 * is code that nobody wrote: `floor(a / b) + 1` is `ceil(a / b)` gone wrong, and `floor(a / b)` is no undo of it.
 */
export function byExpressions(edit: Edit, source: string): Edit[] {
  const parts: Edit[] = [];
  const standsAlone = (part: Edit) =>
    BORDER.test(source.slice(part.start, part.end) + part.text) ||
    (!part.text && differenceIn(part, source) === 'addition');
  for (const part of byTokens(edit, source)) {
    const last = parts.at(-1);
    const between = source.slice(last?.end, part.start);
    const inPattern = /(?:\br['"]|(?:[(=,:!&|]|return)\s*\/)\S*$/.test(
      source.slice(Math.max(0, part.start - 300), part.start),
    );
    const apart = inPattern ? /\s/.test(between) : last && (BORDER.test(between) || [last, part].some(standsAlone));
    if (!last || apart) parts.push(part);
    else parts[parts.length - 1] = { ...last, end: part.end, text: last.text + between + part.text };
  }
  return parts;
}
