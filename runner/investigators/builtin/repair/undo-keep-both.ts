/** Edits that leave the culprit's added code in, and only keep it from doing harm: by moving, narrowing or guarding it. */
import { narrow, type Edit, type Splice } from '../edits/edit';
import { partsOf, replace } from '../edits/grammar';
import { checksAt, inPlaceOf, isStatement, isTested, marginOf, tokensOf, ungrouped } from '../edits/templates/shapes';
import { operandsOf, siteOf, type Site } from '../edits/templates/site';
import { parseSource, spanOf, walk, type SyntaxNode } from '../syntax';
import type { Candidate } from './candidate';
import type { RepairLanguage } from './language';

export type Remedy = Candidate & { way: 'move' | 'narrow' | 'guard' };

const FARTHEST_MOVE = 6;
const OTHER_BOUND: Record<string, string> = { '<': '<=', '<=': '<', '>': '>=', '>=': '>' };
const EXITS = ['return', 'throw', 'jump'];
/** The prior of one that no run has yet shown to keep both behaviours. */
const UNPROVEN = 0.3;

/** A statement's whole lines, with the comments above it. */
function linesOf(statement: SyntaxNode, { source }: Site) {
  let first = statement;
  for (let above = first.prev(); above?.kind() === 'comment'; above = first.prev()) {
    if (spanOf(above).line === (above.prev() && spanOf(above.prev() ?? above).endLine)) break;
    first = above;
  }
  const lineEnd = source.indexOf('\n', spanOf(statement).end);
  return { start: source.lastIndexOf('\n', spanOf(first).start) + 1, end: lineEnd < 0 ? source.length : lineEnd };
}

/** Neighbouring statements at each other place in their block, the nearest first. */
function* moves(statements: SyntaxNode[], site: Site): Iterable<Splice> {
  const [first, last] = [statements[0], statements.at(-1)];
  if (!first || !last) return;
  const siblings = partsOf(first.parent() ?? first).filter((node) => marginOf(node, site) !== null);
  const [from = -1, to = -1] = [first, last].map((node) => siblings.findIndex((other) => other.id() === node.id()));
  if (from < 0 || to < from) return;
  const stretch = (a: number, b: number) => {
    const [top, bottom] = [siblings[a], siblings[b]];
    return top && bottom ? { start: linesOf(top, site).start, end: linesOf(bottom, site).end } : null;
  };
  const [, assigned] = /^(?:const |let |var )?([\w$]+) ?[-+*/|&?]{0,2}=[^=]/.exec(last.text()) ?? [];
  const text = (start: number, end: number) => site.source.slice(start, end);
  for (let distance = 1; distance <= FARTHEST_MOVE; distance++) {
    const below = siblings.slice(to + distance + 1);
    const isUnread = assigned !== undefined && !below.some((node) => tokensOf(node.text()).includes(assigned));
    const isCutOff = isUnread || EXITS.includes(site.role(siblings[to + distance]) ?? '');
    const pairs = [
      isCutOff ? [] : [stretch(from, to), stretch(to + 1, to + distance)],
      [stretch(from - distance, from - 1), stretch(from, to)],
    ];
    for (const [upper, lower] of pairs) {
      if (!upper || !lower) continue;
      const swapped = text(lower.start, lower.end) + text(upper.end, lower.start) + text(upper.start, upper.end);
      yield { start: upper.start, end: lower.end, text: swapped };
    }
  }
}

/** A condition that no longer takes in its edge: the bound itself, or zero and the like where a missing value was meant. */
function* narrowings(node: SyntaxNode, site: Site): Iterable<string> {
  const { grammar, style } = site;
  const parts = site.role(node) === 'binary' ? operandsOf(node, site) : null;
  const bound = parts && OTHER_BOUND[parts.operator];
  if (bound) yield `${parts.left.text()} ${bound} ${parts.right.text()}`;
  if (node.text() === 'Boolean' && site.role(node.parent()) === 'arguments') yield '(item) => item != null';

  const isNegated = site.role(node) === 'not';
  const value = isNegated ? ungrouped(partsOf(node)[0] ?? node, site) : node;
  const isTest = isTested(node, site) || node.parent()?.kind() === 'if_clause';
  if (!isTest || site.role(node.parent()) === 'not' || !/name|member|index|call/.test(site.role(value) ?? '')) return;
  const [, present] = grammar.checks(value.text(), style);
  const equality = grammar.operators.flat().includes('===') ? '==' : '=';
  const butZero = isNegated
    ? `${node.text()} ${grammar.words.and} ${value.text()} !${equality} 0`
    : `${node.text()} ${grammar.words.or} ${value.text()} =${equality} 0`;
  // Where the value is reckoned with, the test is also there to keep out what is no number.
  if (checksAt(node, value.text(), site).some(({ fit }) => fit.endsWith('>= 0'))) yield inPlaceOf(node, butZero, site);
  if (present) yield isNegated ? present.unfit : present.fit;
}

/** For the code that `undo` would remove from one file. Guards are of use only where that code crashes. */
export function remediesFor(
  undo: readonly Edit[],
  { file, source, language }: { file: string; source: string; language: RepairLanguage },
  crashing: boolean,
): Remedy[] {
  const root = parseSource(file, source);
  if (!root) return [];
  const site = siteOf(root, null, { source, grammar: language.grammar, inputs: [] });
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
    return 2 * removed > end - start;
  };
  const hit = [...walk(root, isHit)];
  const statements = hit.filter((node) => isStatement(node, site));
  const [outermost = statements.at(-1)] = statements.filter(isAdded);
  const together = statements.filter(
    (node) => node === outermost || (isAdded(node) && node.parent()?.id() === outermost?.parent()?.id()),
  );
  if (!outermost) return [];

  const remedy = (way: Remedy['way'], splice: Splice, at: SyntaxNode, after = ''): Remedy => ({
    ...{ way, file, line: spanOf(at).line, before: after && at.text(), after, prior: UNPROVEN, weight: UNPROVEN },
    edits: [narrow(source, { ...splice, file })],
    origin: way === 'move' ? 'statement' : 'condition',
  });
  const moved = [...moves(together, site)].map((splice) => ({
    ...remedy('move', splice, outermost),
    title: `Move the added code ${splice.start < linesOf(outermost, site).start ? 'up' : 'down'} in ${file}`,
    approach: `Changes the order of the statements at ${file}:${spanOf(outermost).line}, and removes none.`,
  }));
  const narrowed = hit.flatMap((node) =>
    [...narrowings(node, site)].map((text) => remedy('narrow', replace(node, text), node, text)),
  );
  const lines = new Set(hit.filter((node) => node === outermost || isAdded(node)).map((node) => spanOf(node).line));
  const templates = language.mutate({ file, source, lines }).flatMap(({ family, ...mutation }): Remedy[] => {
    // `a || b` falls back on every empty value, and its idioms only on a missing one.
    const narrowsDefault = family === 'idiom' && mutation.before.includes(` ${language.grammar.words.or} `);
    const way = narrowsDefault ? 'narrow' : crashing && family === 'guard' ? 'guard' : null;
    return way ? [{ ...mutation, way, file, origin: family, weight: mutation.prior }] : [];
  });
  return [...moved, ...narrowed, ...templates];
}
