import type { Sources } from '@/runner/ecosystems/kit/locate/capability';
import { languageOf } from '@/runner/ecosystems';
import type { Location } from '@/lib/contracts/evidence';
import type { Frequency } from '@/lib/domain/investigation/reproduction';
import { groupBy } from '@/lib/domain/group-by';
import type { JobContext } from '@/runner/workspace/job-context';
import type { Reproducer } from '../bug/run-reproducer';
import { compilerOf } from '../trials/compiled';
import { withTrials, type TrialRunner } from '../trials/trial-runner';
import type { Mutation } from '@/runner/ecosystems/kit/repair/mutate';
import type { Program } from '@/runner/ecosystems/kit/repair/interpreter';
import { metered } from '../trials/work';
import { gatherInputs } from '../variation/inputs';
import { placeOf } from './code-lines';

/** A small change to one line that made a difference to the reproducer. */
export interface Mutant extends Location, Mutation {
  /** Whether the bug went away, or only showed another wrong result. */
  cures: boolean;
  /** For a cure, how many of the tests that were tried it breaks. Null if none was tried. */
  tests: { tried: number; broken: number } | null;
}

export interface MutantRequest {
  reproducer: Reproducer & Frequency;
  /** Likeliest first. */
  lines: readonly Location[];
  sources: Sources;
  work: number;
}

type Planned = Location & Mutation;

/** Every template is tried on the likeliest lines, and only the basic ones on the next. */
const LINES = { all: 10, basic: 50 };
const MAX_MUTANTS = 360;
const CHECKOUTS = 2;
const BACKSTOP_MS = 600_000;
/** Cures are tested after each round, which costs little and so is not counted as work. */
const ROUND = 120;
const TESTED_CURES = { aLine: 2, aRound: 10 };

async function plan({ lines, sources }: MutantRequest, inputs: string[]): Promise<Planned[]> {
  const planned: Planned[] = [];
  for (const [chosen, basic] of [
    [lines.slice(0, LINES.all), false],
    [lines.slice(LINES.all, LINES.basic), true],
  ] as const) {
    for (const [file, own] of groupBy(chosen, ({ file }) => file)) {
      const source = (await sources.read(file))?.text ?? '';
      const numbers = new Set(own.map(({ line }) => line));
      const mutations = languageOf('repair', file)?.mutate({ file, source, basic, inputs, lines: numbers }) ?? [];
      for (const mutation of mutations) planned.push({ ...mutation, file });
    }
  }
  const ranks = new Map(lines.map((line, index) => [placeOf(line), index + 1]));
  // A forced condition is seldom a fix, but says the most about what its line decides.
  const likelihood = (mutant: Planned) =>
    (mutant.family === 'probe' ? 0.5 : mutant.prior) / Math.sqrt(ranks.get(placeOf(mutant)) ?? Infinity);
  return planned.sort((a, b) => likelihood(b) - likelihood(a)).slice(0, MAX_MUTANTS);
}

async function testCures(trials: TrialRunner, mutants: readonly Mutant[], tests: Program[]): Promise<void> {
  const cures = mutants.filter(({ cures, edits }) => cures && trials.isQuick(edits)).sort((a, b) => b.prior - a.prior);
  const bestOfEachLine = [...groupBy(cures, placeOf).values()].flatMap((own) => own.slice(0, TESTED_CURES.aLine));
  const chosen = cures.filter((cure) => bestOfEachLine.includes(cure)).slice(0, TESTED_CURES.aRound);
  if (chosen.length === 0 || tests.length === 0) return;
  const [before = [], ...rows] = await trials.run([[], ...chosen.map(({ edits }) => edits)], tests, false);
  chosen.forEach((cure, index) => {
    const results = (rows[index] ?? []).filter((result, test) => result && before[test]?.exitCode === 0);
    const broken = results.filter((result) => result?.exitCode !== 0).length;
    cure.tests = results.length > 0 ? { tried: results.length, broken } : null;
  });
}

const errorKind = (output: string) => /\b[A-Z]\w{0,40}(?:Error|Exception)\b/.exec(output)?.[0];

/** Runs the reproducer on small changes to the likeliest lines, and gives those that changed its result. */
export async function tryMutants(context: JobContext, request: MutantRequest): Promise<Mutant[]> {
  const { repository, base: commit } = context.workspace;
  const { reproducer, lines, work } = request;
  const files = [...new Set(lines.slice(0, LINES.all).map(({ file }) => file))];
  const { strings, tests } = await gatherInputs(repository, { commit, reproducer, files });
  const planned = await plan(request, strings);
  if (planned.length === 0) return [];

  const deadline = Date.now() + BACKSTOP_MS;
  const attempt = await withTrials(context, { commit, reproducer, deadline, checkouts: CHECKOUTS }, async (trials) => {
    const mutants: Mutant[] = [];
    const [unedited, again] = await trials.screen(planned.every(({ edits }) => compilerOf(edits)) ? [[]] : [[], []]);
    if (unedited?.reading !== 'present') return mutants;
    const budgeted = metered(trials, work);
    for (let start = 0; start < planned.length && !budgeted.isSpent(); start += ROUND) {
      const round = planned.slice(start, start + ROUND);
      const screenings = await budgeted.screen(round.map(({ edits }) => edits));
      const telling = round.flatMap((mutant, index): Mutant[] => {
        const { reading, output = '' } = screenings[index] ?? {};
        // Output that differs by itself says nothing, nor does a new kind of crash, which any line can be made to give.
        // A compiler adds its own progress and warnings.
        const comparable =
          again?.output === unedited.output &&
          trials.isQuick(mutant.edits) === trials.isQuick([]) &&
          !compilerOf(mutant.edits);
        const differs = comparable && output !== unedited.output && errorKind(output) === errorKind(unedited.output);
        const cures = reading === 'absent';
        return cures || (reading === 'present' && differs) ? [{ ...mutant, cures, tests: null }] : [];
      });
      await testCures(trials, telling, tests);
      mutants.push(...telling);
    }
    return mutants;
  });
  return attempt.ok ? attempt.value : [];
}
