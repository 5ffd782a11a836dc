/** Finds out, by running, which results an edit changes beside the reported one, and which of those were meant. */
import { envFor } from '@/runner/engine/trials/run-env';
import { runReproducer } from '@/runner/engine/bug/run-reproducer';
import type { Edit } from '@/runner/syntax/edit';
import type { UndoUnit } from '@/runner/engine/undo/units';
import type { Sample } from '@/runner/engine/variation/baseline';
import { isErrorOf, isRefusal, kindOf } from '@/runner/engine/variation/errors';
import { isAlike, observe, observeSteady, type Behaviour } from '@/runner/engine/variation/observe';
import type { Variation } from '@/runner/ecosystems/kit/repair/capability';
import type { Survey, RepairContext } from '../survey';
import { formerTestsOf, inputsFrom } from './inputs';
import { editOfUnit } from './parts';

/** An input, and what today's code does with it. */
export interface Case {
  input: Variation;
  before: Behaviour;
  kind: 'test' | 'former test' | 'like the report' | 'other';
}

export type Changed = Case & { after: Behaviour };

/** Inputs made from the culprit, for each input near the report that the project is quick enough for, and in all. */
const MADE = { perSample: 4, least: 40, most: 160 };

export const crashes = ({ ended, threw, text }: Behaviour) =>
  !ended || (threw === null ? /\b(?:NaN|nan)\b/.test(text) : !isRefusal(threw) || isErrorOf('builtIn', threw));

/** A crash in place of a refusal is another result, although both are errors. */
export const isSameResult = (a: Behaviour, b: Behaviour) => isAlike(a, b) && crashes(a) === crashes(b);

/** Whether today's result cannot be the bug, so that it is what the culprit meant. */
export function isPlainlyMeant({ kind, before }: Changed, reported: Behaviour | undefined): boolean {
  if (!reported || crashes(before)) return false;
  if (kind === 'test' || kind === 'former test' || crashes(reported)) return true;
  if (before.threw === null) return reported.threw !== null;
  return kindOf(before.threw) !== kindOf(reported.threw);
}

/** `units` are the culprit's hunks, those that matter most first. */
async function casesFor(
  repair: RepairContext,
  units: readonly UndoUnit[],
  samples: readonly Sample[],
  formerTests: readonly Variation[],
) {
  if (samples.length === 0) return [];
  const limit = Math.min(MADE.most, Math.max(MADE.least, MADE.perSample * samples.length));
  const known = new Set(samples.map(({ input }) => input.source));
  const made = inputsFrom(units, repair, limit).map((input) => ({
    input,
    kind: input.foreign ? ('other' as const) : ('like the report' as const),
  }));
  const tests = formerTests.map((input) => ({ input, kind: 'former test' as const }));
  // The first that shows a loss becomes its example, and one with the reporter's types reads best.
  const fresh = [...tests, ...made.toSorted((a, b) => Number(a.input.foreign) - Number(b.input.foreign))];
  const steady: Case[] = await observeSteady(repair.trials, fresh);
  const madeAgain = new Set(steady.map(({ input }) => input.source).filter((source) => known.has(source)));
  const others = samples
    .slice(1)
    .filter(({ input }) => !madeAgain.has(input.source))
    .map(({ input, before, set }): Case => ({ input, before, kind: set === 'tests' ? 'test' : 'other' }));
  return [...steady, ...others];
}

/** Null unless every case was run. */
async function changesOn({ trials }: RepairContext, cases: readonly Case[], edits: readonly Edit[]) {
  const seen = await observe(trials, cases, edits);
  const ran = cases.flatMap((one, at): Changed[] => (seen[at] ? [{ ...one, after: seen[at] }] : []));
  return ran.length === cases.length ? ran.filter(({ before, after }) => !isSameResult(before, after)) : null;
}

/** From the word on, since what stands before it is a place or a time. */
const WARNING = /(?:\b\w*warn(?:ing)?[:\]]|\bdeprecated\b).*/gi;

/** The warnings that a real run of the reproducer prints. Null if it could not be run. */
async function warningsWith({ context, trials, request }: RepairContext, edits: readonly Edit[]) {
  const options = { label: 'Reproducer with all warnings on', quiet: true, env: envFor('allWarnings', 'noCaches') };
  const seen = await trials.withEdits(edits, (checkout) =>
    runReproducer(context.workspace, checkout, request.reproducer, options),
  );
  return seen && seen.runs.flatMap(({ output }) => output.match(WARNING) ?? []);
}

/** The hunks that an undo lies in, and then the others in the files that the reproducer runs. */
async function nearestFirst({ trials }: RepairContext, { units, places }: Survey, undo: readonly Edit[]) {
  const undone: UndoUnit[] = [];
  for (const unit of units.filter(({ file }) => undo.some((edit) => edit.file === file))) {
    const { start, end } = editOfUnit(unit, await trials.sources(unit.file));
    if (undo.some((edit) => edit.file === unit.file && edit.start <= end && start <= edit.end)) undone.push(unit);
  }
  return [...new Set([...undone, ...units.filter(({ file }) => places.has(file))])];
}

export interface Effects {
  /** What today's code does with the reported input, if inputs can be varied. */
  reported: Behaviour | undefined;
  /** The results that some edits change, of all inputs or of those that are `wanted`. Null if they cannot be run. */
  changesBy(edits: readonly Edit[], wanted?: (one: Case) => boolean): Promise<Changed[] | null>;
  hasFormerTests: boolean;
  /** The warnings that the reproducer prints with some edits, and not without. */
  newWarnings(edits: readonly Edit[]): Promise<string[]>;
}

/** Nothing runs until it is asked for, since a plain slip needs none of it. */
export async function effectsOfEdits(repair: RepairContext, known: Survey, undo: readonly Edit[]): Promise<Effects> {
  const { samples } = known.baseline;
  const formerTests = await formerTestsOf(repair);
  const units = await nearestFirst(repair, known, undo);
  let cases: Promise<Case[]> | undefined;
  let warningsToday: Promise<string[] | null> | undefined;
  const plainly = (warning: string) => warning.replace(/\d+/g, '');
  return {
    reported: samples[0]?.before,
    hasFormerTests: formerTests.length > 0,
    async changesBy(edits, wanted = () => true) {
      const all = await (cases ??= casesFor(repair, units, samples, formerTests));
      return all.length > 0 ? changesOn(repair, all.filter(wanted), edits) : null;
    },
    async newWarnings(edits) {
      const printed = (await warningsWith(repair, edits)) ?? [];
      const usual = printed.length > 0 && (await (warningsToday ??= warningsWith(repair, [])));
      return usual ? printed.filter((warning) => !usual.map(plainly).includes(plainly(warning))) : [];
    },
  };
}
