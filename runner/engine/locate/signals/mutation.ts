import { count } from '@/lib/domain/text/words';
import { placeOf, type CodeLine } from '../code-lines';
import type { Mutant } from '../mutants';
import { point, type Signal } from './signal';

const QUOTE = 60;

/** A long piece of code is quoted from a little before the point where it differs from the other. */
function quoted(code: string, other = ''): string {
  const differs = code.split('').findIndex((character, index) => character !== other[index]);
  const from = (differs < 0 ? code.length : differs) - QUOTE / 3;
  const flat = (from > 0 && code.length > QUOTE ? `…${code.slice(from)}` : code).replace(/\s+/g, ' ');
  return `“${flat.length > QUOTE ? `${flat.slice(0, QUOTE)}…` : flat}”`;
}

function cureReason({ before, after, tests }: Mutant): string {
  const replaced = after
    ? `Changing ${quoted(before, after)} to ${quoted(after, before)}`
    : `Removing ${quoted(before)}`;
  const cured = `${before ? replaced : `Adding ${quoted(after)}`} makes the reproducer pass`;
  if (!tests) return `${cured}.`;
  return `${cured}, ${tests.broken ? `but breaks ${tests.broken}` : 'and breaks none'} of ${count(tests.tried, 'test')} tried.`;
}

/** Lines where a small change cures the bug: the more it looks like a real fix and the fewer tests it breaks, the better. */
export function cureSignal(lines: readonly CodeLine[], mutants: readonly Mutant[]): Signal {
  const signal: Signal = new Map();
  const byPlace = new Map(lines.map((line) => [placeOf(line), line]));
  const cures = mutants.filter(({ cures }) => cures);
  // Where some cures were tested, the others were the less likely ones.
  for (const cure of cures.some(({ tests }) => tests) ? cures.filter(({ tests }) => tests) : cures) {
    const weight = cure.prior / (1 + (cure.tests?.broken ?? 0)) ** 2;
    point(signal, byPlace.get(placeOf(cure)), { weight, reason: cureReason(cure) });
  }
  return signal;
}

/** Lines that the wrong result depends on, which is far fewer than ran. */
export function influenceSignal(lines: readonly CodeLine[], mutants: readonly Mutant[]): Signal {
  const changed = new Set(mutants.map(placeOf));
  const cured = new Set(mutants.filter(({ cures }) => cures).map(placeOf));
  const reasonAt = (place: string) => (cured.has(place) ? null : 'Changing this line changes the wrong result.');
  return new Map(
    lines
      .filter((line) => changed.has(placeOf(line)))
      .map((line) => [line, { weight: 1, reason: reasonAt(placeOf(line)) }]),
  );
}
