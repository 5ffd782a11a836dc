/** Edits that leave the culprit's added code in, and only keep it from doing harm: by moving, narrowing or guarding it. */
import { parseSource } from '@/runner/ecosystems';
import { narrow, type Edit, type Splice } from '@/runner/syntax/edit';
import { partsOf, replace } from '@/runner/ecosystems/kit/repair/grammar';
import { checksAt, inPlaceOf, isStatement, isTested, ungrouped } from '@/runner/ecosystems/kit/repair/templates/shapes';
import { operandsOf, templateContextOf, type TemplateContext } from '@/runner/ecosystems/kit/repair/templates/template';
import { spanOf, walk, type SyntaxNode } from '@/runner/syntax';
import type { Candidate } from '../candidate';
import type { RepairLanguage } from '@/runner/ecosystems/kit/repair/capability';
import { branchSwap, callSwap, statementMoves } from '@/runner/ecosystems/kit/repair/templates/reorderings';

export interface Remedy extends Candidate {
  way: 'move' | 'narrow' | 'guard';
  /** Whether it may well switch the added code off, so that only runs can speak for it. */
  sweeping: boolean;
}

const OTHER_BOUND: Record<string, string> = { '<': '<=', '<=': '<', '>': '>=', '>=': '>' };
/** The prior of one that no run has yet shown to keep both behaviours. */
const UNPROVEN = 0.3;

/** A condition that no longer takes in its edge: the bound itself, or zero and the like where a missing value was meant. */
function* narrowings(node: SyntaxNode, context: TemplateContext): Iterable<{ text: string; sweeping?: true }> {
  const { grammar, style } = context;
  const parts = context.role(node) === 'binary' ? operandsOf(node, context) : null;
  const bound = parts && OTHER_BOUND[parts.operator];
  if (bound) yield { text: `${parts.left.text()} ${bound} ${parts.right.text()}` };
  if (node.text() === 'Boolean' && context.role(node.parent()) === 'arguments') yield { text: '(item) => item != null' };

  const isNegated = context.role(node) === 'not';
  const value = isNegated ? ungrouped(partsOf(node)[0] ?? node, context) : node;
  const isTest = isTested(node, context) || node.parent()?.kind() === 'if_clause';
  if (!isTest || context.role(node.parent()) === 'not' || !/name|member|index|call/.test(context.role(value) ?? '')) return;
  const [, present] = grammar.checks(value.text(), style);
  const equality = grammar.operators.flat().includes('===') ? '==' : '=';
  const butZero = isNegated
    ? `${node.text()} ${grammar.words.and} ${value.text()} !${equality} 0`
    : `${node.text()} ${grammar.words.or} ${value.text()} =${equality} 0`;
  const ways = [
    ...(present ? [{ text: isNegated ? present.unfit : present.fit, sweeping: true as const }] : []),
    { text: inPlaceOf(node, butZero, context) },
  ];
  // Where the value is reckoned with, the test is also there to keep out what is no number.
  yield* checksAt(node, value.text(), context).some(({ fit }) => fit.endsWith('>= 0')) ? ways.reverse() : ways;
}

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
