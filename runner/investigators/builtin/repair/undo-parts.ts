import { diffArrays } from 'diff';
import type { Edit } from '../edits/edit';
import { align } from '../undo/align';
import type { UndoUnit } from '../undo/units';

/** Past this many differences, two texts are not versions of each other, and comparing them only costs time. */
const MOST_DIFFERENCES = 200;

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
  const changes = diffArrays(from ?? [], to ?? [], { maxEditLength: MOST_DIFFERENCES });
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

const LINE = /[^\n]*\n|[^\n]+/g;

/** An undo of whole lines as one edit for each line. Those with no likeness are paired in order, and the rest removed or put back. */
export function byLines(edit: Edit, source: string): Edit[] {
  let start = edit.start;
  const lines = (text: string): string[] => text.match(LINE) ?? [];
  return align(lines(source.slice(edit.start, edit.end)), lines(edit.text)).flatMap(({ current, previous }) => {
    const paired = current.map((line, at) => ({
      ...edit,
      start,
      end: (start += line.length),
      text: previous[at] ?? '',
    }));
    const rest = previous.slice(current.length).join('');
    return rest ? [...paired, { ...edit, start, end: start, text: rest }] : paired;
  });
}

/** An undo as one edit for each run of changed tokens, which keeps what later commits did to the same lines. */
export const byTokens = (edit: Edit, source: string) =>
  split(edit, source, /[\w$]+|\s+|[=!<>&|+*?-]+|[^]/g).filter(
    ({ start, end, text }) => source.slice(start, end).trim() !== text.trim(),
  );
