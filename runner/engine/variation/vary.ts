import type { Variation } from '@/runner/ecosystems/kit/repair/capability';
import { perObject } from '@/runner/job/memoize';
import { replace, applyEdits, type Splice } from '@/runner/syntax/edit';
import { roleOf, swap, withoutItem } from '@/runner/ecosystems/kit/repair/grammar';
import type { Program } from '@/runner/ecosystems/kit/repair/interpreter';
import { partsOf, isFunction, spanOf } from '@/runner/syntax';
import { isCheck, literalsOf, type Literal, type LiteralSource } from './literals';
import type { Random } from './random';
import { nearbyNumber, nearbyString, renamed } from './values';

export type Seed = Program & LiteralSource;

const LABEL = 160;
const TRIES_EACH = 6;

function nearbySplices(
  { node, role }: Literal,
  all: Literal[],
  { grammar }: Seed,
  { strings, pairs }: SeedValues,
  random: Random,
): Splice[] {
  const { words } = grammar;
  const items = partsOf(node);
  const at = random.below(items.length);
  const [item, other] = [items[at], random.pick(items)];
  if (role === 'arguments') return item && other && item !== other && random.below(2) ? swap(item, other) : [];
  if (random.below(role === 'string' ? 10 : 4) === 0 || role === 'constant') {
    const neighbour = random.pick(all.filter((literal) => literal.role !== 'arguments'))?.node.text() ?? '0';
    const opposite = node.text() === words.true ? words.false : words.true;
    const edges = [...grammar.oddities, '0', grammar.writeString(''), '[]', '{}', neighbour, neighbour];
    return [replace(node, role === 'constant' && random.below(2) ? opposite : (random.pick(edges) ?? ''))];
  }
  if (role === 'string') {
    const value = grammar.readString(node);
    if (value === null) return [];
    const once = nearbyString(value, strings, random);
    return [replace(node, grammar.writeString(random.below(4) ? once : nearbyString(once, strings, random)))];
  }
  if (role === 'number') {
    const value = Number(node.text().replaceAll('_', ''));
    const negated = node.parent()?.text().startsWith('-');
    const near = nearbyNumber(value, random);
    return Number.isFinite(value) ? [replace(node, String(negated ? Math.abs(near) : near))] : [];
  }
  const pair = role === 'record' && random.below(3) > 0 ? random.pick(pairs) : undefined;
  if (item && pair) return [replace(item, `${item.text()}, ${pair}`)];
  if (!item || !other) return [];
  const changes = [
    [withoutItem(items, at)],
    [replace(item, `${item.text()}, ${other.text()}`)],
    item === other ? [] : swap(item, other),
  ];
  return (role === 'record' ? changes[0] : random.pick(changes)) ?? [];
}

/** As much as fits of the calls around the change, short of the one that checks their result. */
export function labelOf(seed: Seed, { node }: Literal, splices: Splice[]): string {
  let shown = node;
  for (const outer of node.ancestors()) {
    if (isFunction(outer) || outer.text().length > LABEL || isCheck(outer, seed.grammar)) break;
    if (roleOf(seed.grammar, outer) === 'call') shown = outer;
  }
  const { start, end } = replace(shown, '');
  const inside = splices.filter((splice) => splice.start >= start && splice.end <= end);
  const moved = inside.map((splice) => ({ ...splice, start: splice.start - start, end: splice.end - start }));
  const after = applyEdits(shown.text(), moved);
  return (shown === node ? `${after} in place of ${node.text()}` : after).replace(/\s*\n\s*/g, ' ').slice(0, 2 * LABEL);
}

function collect(seed: Seed, limit: number, draw: () => { at: Literal; splices: Splice[] } | null): Variation[] {
  const found = new Map<string, Variation>();
  for (let tries = 0; found.size < limit && tries < limit * TRIES_EACH; tries++) {
    const drawn = draw();
    const source = drawn ? applyEdits(seed.source, drawn.splices) : seed.source;
    if (drawn && source !== seed.source)
      found.set(source, { source, file: seed.file, label: labelOf(seed, drawn.at, drawn.splices) });
  }
  return [...found.values()];
}

/** What other programs pass, and this one could: strings, and entries of records such as options. */
export interface SeedValues {
  strings: string[];
  pairs: string[];
}

/** A test's program is its whole file, so it is parsed only once. */
const inputsOf = perObject((seed: Seed) => literalsOf(seed).filter(({ expected }) => !expected));

export function valuesOf(seed: Seed): SeedValues {
  const { grammar } = seed;
  const inputs = inputsOf(seed);
  const isPlainPair = (node: Literal['node']) =>
    roleOf(grammar, node) === 'pair' &&
    ['string', 'number', 'constant'].includes(roleOf(grammar, partsOf(node)[1]) ?? '');
  return {
    strings: inputs.flatMap(({ node, role }) => (role === 'string' ? (grammar.readString(node) ?? []) : [])),
    pairs: inputs.flatMap(({ node, role }) =>
      role === 'record'
        ? partsOf(node)
            .filter(isPlainPair)
            .map((pair) => pair.text())
        : [],
    ),
  };
}

/** The program with one or two of its inputs changed a little. What it expects is left as it was, and so no longer holds. */
export function vary(seed: Seed, pool: SeedValues, limit: number, random: Random): Variation[] {
  const inputs = inputsOf(seed);
  return collect(seed, limit, () => {
    const at = random.pick(inputs);
    if (!at) return null;
    const splices = nearbySplices(at, inputs, seed, pool, random);
    // Now and then a neighbour changes too, since some faults take two inputs to show.
    const next = random.below(4) === 0 ? inputs[inputs.indexOf(at) + 1] : undefined;
    const apart =
      next && spanOf(next.node).start >= spanOf(at.node).end && spanOf(next.node).line === spanOf(at.node).line;
    return { at, splices: apart ? [...splices, ...nearbySplices(next, inputs, seed, pool, random)] : splices };
  });
}

/**
 * The program with a word or number renamed in both its inputs and what it expects. Code that merely passes the word
 * along must still satisfy it, which makes these the only varied inputs that bring their own expectation.
 */
export function varyWithExpectation(seed: Seed, limit: number, random: Random): Variation[] {
  const strings = literalsOf(seed).flatMap((literal) => {
    const value = literal.role === 'string' ? seed.grammar.readString(literal.node) : null;
    return value === null ? [] : [{ ...literal, value }];
  });
  const WORD = /\p{L}+|\d+/gu;
  const wordsOf = (expected: boolean) =>
    strings.filter((string) => string.expected === expected).flatMap(({ value }) => value.match(WORD) ?? []);
  const given = new Set(wordsOf(false));
  const shared = wordsOf(true).filter((word) => given.has(word));
  return collect(seed, limit, () => {
    const word = random.pick(shared);
    if (!word) return null;
    const other = renamed(word.slice(random.below(word.length)) + word.slice(1, random.below(3) + 1), random);
    const holders = strings.filter(({ value }) => value.match(WORD)?.some((part) => part === word));
    const rename = (value: string) => value.replace(WORD, (part) => (part === word ? other : part));
    const at = holders.find(({ expected }) => !expected);
    if (!at || holders.some(({ value }) => /^[/~]|:\/\//.test(value))) return null;
    return { at, splices: holders.map(({ node, value }) => replace(node, seed.grammar.writeString(rename(value)))) };
  });
}
