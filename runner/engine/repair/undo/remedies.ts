/** Edits that leave the culprit's added code in, and only keep it from doing harm: by moving, narrowing or guarding it. */
import { parseSource } from '@/runner/ecosystems';
import { replace, narrow, type Edit, type Splice } from '@/runner/syntax/edit';
import { narrowings } from '@/runner/ecosystems/kit/repair/templates/narrowings';
import { isStatement } from '@/runner/ecosystems/kit/repair/templates/shapes';
import { templateContextOf } from '@/runner/ecosystems/kit/repair/templates/template';
import { spanOf, walk, type SyntaxNode } from '@/runner/syntax';
import type { Candidate } from '../candidate';
import type { RepairLanguage } from '@/runner/ecosystems/kit/repair/capability';
import { branchSwap, callSwap, statementMoves } from '@/runner/ecosystems/kit/repair/templates/reorderings';

export interface Remedy extends Candidate {
  way: 'move' | 'narrow' | 'guard';
  /** Whether it may well switch the added code off, so that only runs can support it. */
  sweeping: boolean;
}

/** The prior of one that no run has yet shown to keep both behaviours. */
const UNPROVEN = 0.3;

/** For the code that `undo` would remove from one file. Guards are of use only where that code crashes. */
export function remediesFor(
  undo: readonly Edit[],
  { file, source, language }: { file: string; source: string; language: RepairLanguage },
  crashing: boolean,
): Remedy[] {
  const root = parseSource(file, source);
  if (!root) return [];
  const context = templateContextOf(root, null, { source, grammar: language.grammar, inputs: [] });
  const isHit = (node: SyntaxNode) => {
    const { start, end } = spanOf(node);
    return node.isNamed() && undo.some((edit) => edit.file === file && edit.start < end && start < edit.end);
  };
  // An undo that was cut down to the characters that differ can begin or end a few into a statement.
  const isAdded = (node: SyntaxNode) => {
    const { start, end } = spanOf(node);
    const removed = undo.reduce(
      (sum, edit) => sum + Math.max(0, Math.min(end, edit.end) - Math.max(start, edit.start)),
      0,
    );
    const startsInside = undo.some((edit) => !source.slice(start, edit.start).includes('\n'));
    return startsInside && 2 * removed > end - start;
  };
  const hit = [...walk(root, isHit)];
  const statements = hit.filter((node) => isStatement(node, context));
  const [outermost = statements.at(-1)] = statements.filter(isAdded);
  const added = statements.filter(
    (node) => node === outermost || (isAdded(node) && node.parent()?.id() === outermost?.parent()?.id()),
  );
  if (!outermost) return [];

  const remedy = (way: Remedy['way'], splices: Splice[], at: SyntaxNode, after = ''): Remedy => ({
    ...{ way, file, line: spanOf(at).line, before: after && at.text(), after, prior: UNPROVEN, weight: UNPROVEN },
    edits: splices.map((splice) => narrow(source, { ...splice, file })),
    origin: way === 'move' ? 'statement' : 'condition',
    sweeping: false,
  });
  const reordering = (what: string, at: SyntaxNode) => (splices: Splice[]) => ({
    ...remedy('move', splices, at),
    title: `Change the order of ${what} in ${file}`,
    approach: `Moves the added code at ${file}:${spanOf(at).line}, and removes none of it.`,
  });
  const moved = [
    ...hit.map((node) => reordering('two branches', node)(branchSwap(node, context))),
    ...hit.map((node) => reordering('two calls', node)(callSwap(node, context))),
    ...[...statementMoves(added, context)].map((splice) => reordering('the statements', outermost)([splice])),
  ].filter(({ edits }) => edits.length > 0);
  const narrowed = hit.flatMap((node) =>
    [...narrowings(node, context)].map(({ text, sweeping = false }) => ({
      ...remedy('narrow', [replace(node, text)], node, text),
      sweeping,
    })),
  );
  const lines = new Set(hit.filter((node) => node === outermost || isAdded(node)).map((node) => spanOf(node).line));
  const templates = language.mutate({ file, source, lines }).flatMap(({ family, ...mutation }): Remedy[] => {
    // `a || b` falls back on every empty value, and its idioms only on a missing one.
    const narrowsDefault = family === 'idiom' && mutation.before.includes(` ${language.grammar.words.or} `);
    const way = narrowsDefault ? 'narrow' : crashing && family === 'guard' ? 'guard' : null;
    return way ? [{ ...mutation, way, file, origin: family, weight: mutation.prior, sweeping: false }] : [];
  });
  return [...moved, ...narrowed, ...templates];
}
