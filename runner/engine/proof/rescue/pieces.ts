/** Cuts a fix into pieces that can be taken out one by one: its files, and the hunks that touch a check. */
import { diffLines } from 'diff';
import { parseSource } from '@/runner/ecosystems';
import type { Repository } from '@/runner/git/repository';
import { isFunction, spanOf, walk } from '@/runner/syntax';
import type { Change } from '@/runner/engine/changes/changes';
import { findAssertions } from '@/runner/engine/changes/assertions';
import { guardPattern } from '@/runner/ecosystems/all-guards';
import { splitLines } from '@/runner/engine/undo/hunks';

export interface Hunk {
  /** The line of the old text at which it starts. */
  line: number;
  removed: string[];
  added: string[];
}

export interface Piece {
  change: Change;
  /** Null for the whole file. */
  hunks: Hunk[] | null;
  /** `test`: a test that lives in a source file. `check`: a function that asserts or throws, as a helper would. */
  touches: 'test' | 'check' | null;
}

type Lines = readonly [first: number, last: number];

/** Past this many changed lines a file stays in one piece, since comparing takes quadratic time. */
const MAX_EDITS = 2000;

export function hunksOf(before: string, after: string): Hunk[] {
  const hunks: Hunk[] = [];
  let line = 1;
  for (const { added, removed, value } of diffLines(before, after, { maxEditLength: MAX_EDITS }) ?? []) {
    const lines = splitLines(value);
    if (added || removed) {
      const last = hunks.at(-1);
      const hunk = last && last.line + last.removed.length === line ? last : { line, removed: [], added: [] };
      if (hunk !== last) hunks.push(hunk);
      hunk[added ? 'added' : 'removed'] = lines;
    }
    if (!added) line += lines.length;
  }
  return hunks;
}

export function applyHunks(before: string, hunks: Hunk[]): string {
  const lastFirst = hunks.toSorted((a, b) => b.line - a.line);
  return lastFirst
    .reduce<string[]>(
      (lines, { line, removed, added }) => lines.toSpliced(line - 1, removed.length, ...added),
      splitLines(before),
    )
    .join('');
}

const TESTS_IN_SOURCE = guardPattern('testsInSource');

export function testsIn(text: string): Lines[] {
  return [...text.matchAll(TESTS_IN_SOURCE)].map(({ 0: found, index }) => {
    const first = text.slice(0, index).split('\n').length;
    return [first, first + found.split('\n').length - 1];
  });
}

/** Long functions that throw are the ordinary stuff of a product. Helpers of tests are short. */
const MAX_HELPER_LINES = 25;

function checksIn({ path, before }: Change): Lines[] {
  const root = parseSource(path, before);
  if (!root) return findAssertions(path, before).map(({ line }) => [line - 2, line + 2]);
  return [...walk(root)].filter(isFunction).flatMap((node): Lines[] => {
    const { line, endLine } = spanOf(node);
    const checks = endLine - line < MAX_HELPER_LINES && /\bassert|\bexpect\b|\bthrow\b|\braise\b/.test(node.text());
    return checks ? [[line, endLine]] : [];
  });
}

export function piecesOf(change: Change): Piece[] {
  const hunks = change.status === 'modified' ? hunksOf(change.before, change.after) : [];
  const [tests, checks] = hunks.length > 0 ? [testsIn(change.before), checksIn(change)] : [[], []];
  const touchedBy = ({ line, removed }: Hunk): Piece['touches'] => {
    // Lines that are only added touch what is on both sides of them.
    const overlaps = ([first, last]: Lines) => line <= last && line + removed.length > first;
    return tests.some(overlaps) ? 'test' : checks.some(overlaps) ? 'check' : null;
  };
  const rest = hunks.filter((hunk) => !touchedBy(hunk));
  const pieces: Piece[] = [
    ...hunks.filter(touchedBy).map((hunk) => ({ change, hunks: [hunk], touches: touchedBy(hunk) })),
    ...(rest.length > 0 ? [{ change, hunks: rest, touches: null }] : []),
  ];
  return pieces.length > 1 ? pieces : [{ change, hunks: null, touches: pieces[0]?.touches ?? null }];
}

/** The tree `fixed` with some of its pieces put back as `base` has them. `all` are all of its pieces. */
export async function treeWithout(
  repository: Repository,
  { base, fixed }: { base: string; fixed: string },
  all: Piece[],
  left: Piece[],
): Promise<string> {
  const wholeFiles = left.flatMap(({ change, hunks }) => (hunks ? [] : [change.path]));
  const undone =
    wholeFiles.length > 0 ? await repository.applyPatch(fixed, await repository.diff(fixed, base, wholeFiles)) : null;
  // Only a file that takes the place of a folder, or the reverse, cannot be put back alone.
  const tree = undone && 'tree' in undone ? undone.tree : fixed;
  const texts = left.flatMap(({ change, hunks }) => {
    const kept = all.flatMap((piece) => (piece.change === change && !left.includes(piece) ? (piece.hunks ?? []) : []));
    return hunks ? [[change.path, applyHunks(change.before, kept)] as const] : [];
  });
  return texts.length === 0 ? tree : repository.writeTree(tree, Object.fromEntries(texts));
}
