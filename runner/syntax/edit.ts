import type { SgNode } from '@ast-grep/napi';
import { groupBy } from '@/lib/domain/group-by';
import type { Repository } from '@/runner/git/repository';
import { remember } from '@/runner/job/remember';
import { spanOf } from './nodes';

/** Puts `text` in place of `source.slice(start, end)`. */
export interface Splice {
  start: number;
  end: number;
  text: string;
}

export function replace(node: SgNode, text: string): Splice {
  const { start, end } = spanOf(node);
  return { start, end, text };
}

export const insertAt = (offset: number, text: string): Splice => ({ start: offset, end: offset, text });

/** A splice of one file, by offsets in its text at the commit that is worked on. */
export interface Edit extends Splice {
  file: string;
}

/** The text of a file at one commit. A file that the commit lacks is empty. */
export type Sources = (file: string) => Promise<string>;

export const sourcesAt = (repository: Repository, commit: string): Sources =>
  remember(Infinity, async (file: string) => (await repository.readFile(commit, file)) ?? '');

export const inOrder = <S extends Splice>(splices: readonly S[]) =>
  splices.toSorted((a, b) => a.start - b.start || a.end - b.end);

/** The splices may come in any order, but must not overlap. */
export function applyEdits(source: string, splices: readonly Splice[]): string {
  let result = '';
  let copied = 0;
  for (const { start, end, text } of inOrder(splices)) {
    if (start < copied) throw new RangeError(`Edits overlap at offset ${start}.`);
    result += source.slice(copied, start) + text;
    copied = end;
  }
  return result + source.slice(copied);
}

/** Whether two edits touch the same text, so that they cannot both be applied. */
export const collide = (a: Edit, b: Edit) =>
  a.file === b.file && (a.start === b.start || (a.start < b.end && b.start < a.end));

export const filesOf = (items: readonly { file: string }[]) => [...new Set(items.map(({ file }) => file))];

/** The new text of each file that the edits touch. */
export async function editedFiles(sources: Sources, edits: readonly Edit[]): Promise<Record<string, string>> {
  const files: Record<string, string> = {};
  for (const [file, own] of groupBy(edits, ({ file }) => file)) files[file] = applyEdits(await sources(file), own);
  return files;
}

/** The same change without the text that it leaves as it was at either end. */
export function narrow<S extends Splice>(source: string, splice: S): S {
  let { start, end, text } = splice;
  let same = 0;
  while (start + same < end && same < text.length && source[start + same] === text[same]) same++;
  start += same;
  text = text.slice(same);
  let kept = text.length;
  for (; end > start && kept > 0 && source[end - 1] === text[kept - 1]; kept--) end--;
  return { ...splice, start, end, text: text.slice(0, kept) };
}
