import { isTestPath } from '@/lib/domain/patch';
import type { Grammar } from '@/runner/ecosystems/kit/repair/grammar';
import { findProgram, type Interpreter, type Program } from '@/runner/ecosystems/kit/reproduce/program';
import type { Repository } from '@/runner/git/repository';
import { seededRandom } from './random';
import { stockOf, vary, varyWithExpectation, type Seed, type Variation } from './vary';

export interface VariationLanguage {
  interpreter: Interpreter;
  grammar: Grammar;
  handles(file: string): boolean;
  /** Each test of a test file as a program of its own. */
  testsIn(file: string, source: string): (Program & { label: string })[];
}

type Languages = readonly { repair: VariationLanguage }[];

/** A variation of the reproducer, with the whole script that runs it. */
export type Input = Variation & { script: string };

export function seedOf(script: string, languages: Languages) {
  const program = findProgram(
    script,
    languages.map(({ repair }) => repair),
  );
  if (!program) return null;
  const { grammar, interpreter } = program.language;
  const seed: Seed = { source: program.source, file: null, path: interpreter.programPath, grammar };
  return { program, seed };
}

/** The reproducer with one literal changed at a time. Empty unless it is a here-document of a known language. */
export function nearbyInputs(script: string, languages: Languages, limit: number): Input[] {
  const found = seedOf(script, languages);
  if (!found) return [];
  const variations = vary(found.seed, stockOf(found.seed), limit, seededRandom());
  return variations.map((variation) => ({ ...variation, script: found.program.scriptWith(variation.source) }));
}

export interface InputSets {
  /** The reproducer as it is, then its variations. */
  nearReport: Variation[];
  /** Variations of the reproducer whose expectation was changed to match. */
  restated: Variation[];
  /** The project's tests, one program each, and their variations. */
  tests: Variation[];
  nearTests: Variation[];
  /** The strings that the reproducer gives to the project. */
  strings: string[];
}

const MOST = { nearReport: 140, restated: 16, tests: 60, nearTests: 100, testFiles: 40 };

/** Test files that name an edited module come first, since only so many are read. */
async function harvestTests(repository: Repository, commit: string, language: VariationLanguage, modules: string[]) {
  const files = (await repository.listFiles(commit)).filter((file) => isTestPath(file) && language.handles(file));
  const isNamed = (file: string) => Number(modules.some((module) => file.includes(module)));
  const tests = [];
  for (const file of files.toSorted((a, b) => isNamed(b) - isNamed(a)).slice(0, MOST.testFiles)) {
    if (tests.length < MOST.tests)
      tests.push(...language.testsIn(file, (await repository.readFile(commit, file)) ?? ''));
  }
  return tests.slice(0, MOST.tests);
}

/** All the inputs on which candidates are compared. `files` are those that a fix is likely to touch. */
export async function gatherInputs(
  repository: Repository,
  { commit, script, files }: { commit: string; script: string; files: readonly string[] },
  languages: Languages,
): Promise<InputSets> {
  const found = seedOf(script, languages);
  if (!found) return { nearReport: [], restated: [], tests: [], nearTests: [], strings: [] };
  const { seed, program } = found;
  const modules = files.map((file) => file.replace(/^.*\/|\.\w+$/g, ''));
  const tests = await harvestTests(repository, commit, program.language, modules);
  const own = stockOf(seed);
  const seeds = tests.map((test): Seed => ({ ...seed, ...test }));
  // The report's values are lent to the tests as often as the tests' own.
  const stocks = [own, ...seeds.flatMap((test) => [stockOf(test), own])];
  const stock = {
    strings: stocks.flatMap(({ strings }) => strings),
    pairs: [...new Set(stocks.flatMap(({ pairs }) => pairs))],
  };
  const random = seededRandom();
  return {
    nearReport: [{ ...seed, label: 'The reproducer' }, ...vary(seed, stock, MOST.nearReport, random)].map(
      ({ source, file, label }) => ({ source, file, label }),
    ),
    restated: varyWithExpectation(seed, MOST.restated, random),
    strings: own.strings,
    tests,
    nearTests: seeds.flatMap((test) => vary(test, stock, Math.ceil(MOST.nearTests / seeds.length), random)),
  };
}

/** Every candidate runs all inputs, so one pass over them may take this much work. Some are kept however slow they are. */
const PASS = { work: 4500, leastShare: 0.08 };

/** The same share of each set, as many as fit into one pass when each input costs `trialPrice`. */
export function affordable(inputs: InputSets, trialPrice: number): InputSets {
  const { nearReport, restated, tests, nearTests, strings } = inputs;
  const count = nearReport.length + restated.length + tests.length + nearTests.length;
  const share = Math.max(PASS.leastShare, PASS.work / (count * trialPrice + 1));
  const some = (set: Variation[]) => set.slice(0, Math.ceil(set.length * share));
  return {
    nearReport: some(nearReport),
    restated: some(restated),
    tests: some(tests),
    nearTests: some(nearTests),
    strings,
  };
}
