import type { Sources } from '@/runner/ecosystems/kit/locate/capability';
import { languageOf } from '@/runner/ecosystems';
import type { Location } from '@/lib/contracts/evidence';
import type { Frequency } from '@/lib/domain/investigation/reproduction';
import { groupBy } from '@/lib/domain/group-by';
import type { JobContext } from '@/runner/workspace/job-context';
import type { Reproducer } from '../bug/run-reproducer';
import { compilerOf } from '../trials/compiled';
import type { TrialRunner } from '../trials/trial-runner';
import type { Mutation } from '@/runner/ecosystems/kit/repair/mutate';
import type { Program } from '@/runner/ecosystems/kit/repair/interpreter';
import type { MeteredTrialRunner } from '../trials/work';
import { gatherInputs } from '../variation/inputs';
import { placeOf } from './code-lines';
import type { TrialBudget } from './trial-budget';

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
  budget: TrialBudget;
}

type Planned = Location & Mutation;

/** Every template is tried on the likeliest lines, and only the basic ones on the next. */
const LINES = { all: 10, basic: 50 };
const MAX_MUTANTS = 360;
/** Of the work that is left. In compiled code, cures are not tested and the experiments have few edits of their own. */
const SHARE = { mutants: 1 / 2, tests: 1 / 3, compiled: 4 / 5 };
/** An endless edit is paid for only after its round. */
const ROUND = 90;
const TESTED_CURES = { aLine: 2, all: 24, aRound: 8 };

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

/** Tests that fail or take too long on the unedited code would only cost as much again on each cure. */
async function testCures(trials: TrialRunner, mutants: readonly Mutant[], all: Program[]): Promise<void> {
  const cures = mutants.filter(({ cures, edits }) => cures && trials.isQuick(edits)).sort((a, b) => b.prior - a.prior);
  const bestOfEachLine = [...groupBy(cures, placeOf).values()].map((own) => own.slice(0, TESTED_CURES.aLine));
  // Every line has one tested before any has two.
  const chosen = bestOfEachLine
    .flatMap((own) => [...own.entries()])
    .sort(([a], [b]) => a - b)
    .slice(0, TESTED_CURES.all)
    .map(([, cure]) => cure);
  if (chosen.length === 0 || all.length === 0) return;
  const [before = []] = await trials.run([[]], all, false);
  const tests = all.filter((_, at) => before[at]?.exitCode === 0);
  for (let start = 0; start < chosen.length; start += TESTED_CURES.aRound) {
    const round = chosen.slice(start, start + TESTED_CURES.aRound);
    const rows = await trials.run(
      round.map(({ edits }) => edits),
      tests,
      false,
    );
    round.forEach((cure, index) => {
      const results = (rows[index] ?? []).filter(Boolean);
      const broken = results.filter((result) => result?.exitCode !== 0).length;
      cure.tests = results.length > 0 ? { tried: results.length, broken } : null;
    });
  }
}

const errorKind = (output: string) => /\b[A-Z]\w{0,40}(?:Error|Exception)\b/.exec(output)?.[0];

async function screenMutants(trials: MeteredTrialRunner, planned: Planned[], isCompiled: boolean): Promise<Mutant[]> {
  const mutants: Mutant[] = [];
  const [unedited, again] = await trials.screen(isCompiled ? [[]] : [[], []]);
  if (unedited?.reading !== 'present') return mutants;
  for (let start = 0; start < planned.length && !trials.isSpent(); start += ROUND) {
    const round = planned.slice(start, start + ROUND);
    const screenings = await trials.screen(round.map(({ edits }) => edits));
    round.forEach((mutant, index) => {
      const { reading, output = '' } = screenings[index] ?? {};
      // Output that differs by itself says nothing, nor does a new kind of crash, which any line can be made to give.
      // A compiler adds its own progress and warnings.
      const comparable =
        again?.output === unedited.output &&
        trials.isQuick(mutant.edits) === trials.isQuick([]) &&
        !compilerOf(mutant.edits);
      const differs = comparable && output !== unedited.output && errorKind(output) === errorKind(unedited.output);
      const cures = reading === 'absent';
      if (cures || (reading === 'present' && differs)) mutants.push({ ...mutant, cures, tests: null });
    });
  }
  return mutants;
}

/** Runs the reproducer on small changes to the likeliest lines, and gives those that changed its result. */
export async function tryMutants(context: JobContext, request: MutantRequest): Promise<Mutant[]> {
  const { repository, base: commit } = context.workspace;
  const { reproducer, lines, budget } = request;
  const files = [...new Set(lines.slice(0, LINES.all).map(({ file }) => file))];
  const { strings, tests } = await gatherInputs(repository, { commit, reproducer, files });
  const planned = await plan(request, strings);
  if (planned.length === 0) return [];

  const isCompiled = planned.every(({ edits }) => compilerOf(edits));
  const share = isCompiled ? SHARE.compiled : SHARE.mutants;
  const mutants = (await budget.spend(share, (trials) => screenMutants(trials, planned, isCompiled))) ?? [];
  await budget.spend(SHARE.tests, (trials) => testCures(trials, mutants, tests));
  return mutants;
}
