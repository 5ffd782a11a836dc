import { groupBy } from '@/lib/domain/group-by';
import type { Repository } from '@/runner/git/repository';
import { splitLines } from './hunks';
import type { UndoUnit } from './units';

/** One file's text with some of its units undone. They come in the order in which `findUndoUnits` gave them. */
export function applyUnits(source: string, units: readonly UndoUnit[]): string {
  const lines = splitLines(source);
  const undone: string[][] = [];
  let next = 0;
  const inOrder = units.toSorted((a, b) => a.line - b.line || a.current.length - b.current.length);
  for (const { line, current, previous } of inOrder) {
    undone.push(lines.slice(next, line - 1), previous);
    next = line - 1 + current.length;
  }
  // What was a file's last line, and so had no line end, may no longer be the last.
  return [...undone.flat(), ...lines.slice(next)]
    .map((line, index, all) => (line.endsWith('\n') || index === all.length - 1 ? line : `${line}\n`))
    .join('');
}

/** The new text of each file that the units touch; null for one that goes. */
export async function undoFiles(repository: Repository, base: string, units: readonly UndoUnit[]) {
  const files: Record<string, string | null> = {};
  for (const [file, own] of groupBy(units, (unit) => unit.file)) {
    files[file] = own[0]?.wholeFile === 'added' ? null : applyUnits((await repository.readFile(base, file)) ?? '', own);
  }
  return files;
}

export async function undoPatch(repository: Repository, base: string, units: readonly UndoUnit[]): Promise<string> {
  return repository.diff(base, await repository.writeTree(base, await undoFiles(repository, base, units)));
}
