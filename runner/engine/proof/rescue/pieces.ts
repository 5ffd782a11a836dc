/** Cuts a fix into pieces that can be taken out one by one: its files, and the hunks that touch a check. */
import { structuredPatch } from 'diff';
import { isFunction, spanOf, walk } from '@/runner/syntax';
import type { Change } from '@/runner/engine/changes/changes';
import { findAssertions } from '@/runner/engine/changes/assertions';
import { guardPattern, parseForGuards } from '@/runner/ecosystems/all-guards';
import { splitLines } from '@/runner/engine/undo/hunks';
import type { Proof } from '../proof';
import { withFilesOf } from '../sides';

export interface Hunk {
  /** The line of the old text at which it starts. */
  line: number;
  /** How many old lines it takes the place of. */
  removed: number;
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
  const { hunks = [] } = structuredPatch('', '', before, after, '', '', { context: 0, maxEditLength: MAX_EDITS }) ?? {};
  const lines = splitLines(after);
  return hunks.map(({ oldStart, oldLines, newStart, newLines }) => ({
    line: oldStart,
    removed: oldLines,
    added: lines.slice(newStart - 1, newStart - 1 + newLines),
  }));
}

export function applyHunks(before: string, hunks: Hunk[]): string {
  const lines = splitLines(before);
  for (const { line, removed, added } of hunks.toSorted((a, b) => b.line - a.line))
    lines.splice(line - 1, removed, ...added);
  return lines.join('');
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
  const root = parseForGuards(path, before);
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
    const overlaps = ([first, last]: Lines) => line <= last && line + removed > first;
    return tests.some(overlaps) ? 'test' : checks.some(overlaps) ? 'check' : null;
  };
  const rest = hunks.filter((hunk) => !touchedBy(hunk));
  const pieces: Piece[] = [
    ...hunks.filter(touchedBy).map((hunk) => ({ change, hunks: [hunk], touches: touchedBy(hunk) })),
    ...(rest.length > 0 ? [{ change, hunks: rest, touches: null }] : []),
  ];
  return pieces.length > 1 ? pieces : [{ change, hunks: null, touches: pieces[0]?.touches ?? null }];
}

/** One side's tree with some of its pieces put back as the base has them. `all` are all of its pieces. */
export async function treeWithout({ workspace, sides }: Proof, side: 'whole' | 'fixOnly', all: Piece[], left: Piece[]) {
  const wholeFiles = left.flatMap(({ change, hunks }) => (hunks ? [] : [change.path]));
  const tree = (await withFilesOf(workspace, sides[side], sides.base, wholeFiles)) ?? sides[side];
  const texts = left.flatMap(({ change, hunks }) => {
    const kept = all.flatMap((piece) => (piece.change === change && !left.includes(piece) ? (piece.hunks ?? []) : []));
    return hunks ? [[change.path, applyHunks(change.before, kept)] as const] : [];
  });
  return texts.length === 0 ? tree : workspace.repository.writeTree(tree, Object.fromEntries(texts));
}
