import { count } from '@/lib/domain/text/words';
import { placeOf } from '../code-lines';
import type { Mutant } from '../mutants';
import type { Signal } from './signal';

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
export function cureSignal(mutants: readonly Mutant[]): Signal {
  const cures = mutants.filter(({ cures }) => cures);
  // Where some cures were tested, the others were the less likely ones.
  const likeliest = cures.some(({ tests }) => tests) ? cures.filter(({ tests }) => tests) : cures;
  return likeliest.map((cure) => ({
    at: cure,
    weight: cure.prior / (1 + (cure.tests?.broken ?? 0)) ** 2,
    reason: cureReason(cure),
  }));
}

/** Lines that the wrong result depends on, which is far fewer than ran. */
export function influenceSignal(mutants: readonly Mutant[]): Signal {
  const cured = new Set(mutants.filter(({ cures }) => cures).map(placeOf));
  const reason = 'Changing this line changes the wrong result.';
  return mutants.map((at) => ({ at, weight: 1, reason: cured.has(placeOf(at)) ? null : reason }));
}
