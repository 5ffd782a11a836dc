import { isTestPath } from '@/lib/domain/patch';
import { nearestFirst } from '@/lib/domain/text/words';
import type { InterpretedLanguage, Variation } from '@/runner/ecosystems/kit/repair/capability';
import type { Repository } from '@/runner/git/repository';
import { ownTextOf, programOf, type StructuredScript } from '@/runner/reproducers/structure';
import { seededRandom } from './random';
import { valuesOf, vary, varyWithExpectation, type Seed } from './vary';

/** A variation of the reproducer, with the whole script that runs it. */
export type Input = Variation & { script: string };

export function seedOf(reproducer: StructuredScript) {
  const program = programOf(reproducer);
  if (!program) return null;
  const { grammar, interpreter } = program.language;
  const seed: Seed = {
    source: program.source,
    file: null,
    path: interpreter.programPath,
    grammar,
    example: program.example,
  };
  return { program, seed };
}

/** The reproducer with one literal changed at a time. Empty unless it is a here-document of a known language. */
export function nearbyInputs(reproducer: StructuredScript, limit: number): Input[] {
  const found = seedOf(reproducer);
  if (!found) return [];
  const variations = vary(found.seed, valuesOf(found.seed), limit, seededRandom());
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

const MAX = { nearReport: 140, restated: 16, tests: 60, nearTests: 100, testFiles: 40 };

/** In a large suite, those nearest to the reproducer: tests of other code would pass with any edit. */
async function harvestTests(
  repository: Repository,
  commit: string,
  language: InterpretedLanguage,
  modules: string[],
  about: string,
) {
  const files = (await repository.listFiles(commit)).filter((file) => isTestPath(file) && language.handles(file));
  const isNamed = (file: string) => Number(modules.some((module) => file.includes(module)));
  const named = nearestFirst(files, (file) => file, about).sort((a, b) => isNamed(b) - isNamed(a));
  const read = [];
  for (const file of named.slice(0, MAX.testFiles))
    read.push({ file, text: (await repository.readFile(commit, file)) ?? '' });
  const nearest = nearestFirst(read, ({ file, text }) => `${file} ${text}`, `${about} ${modules.join(' ')}`);
  const found = [];
  for (const [rank, { file, text }] of nearest.entries()) {
    if (found.length >= 2 * MAX.tests) break;
    found.push(...language.testsIn(file, text, about).map((test, at) => ({ test, distance: (rank + 1) * (at + 1) })));
  }
  if (found.length > MAX.tests) found.sort((a, b) => a.distance - b.distance);
  return found.slice(0, MAX.tests).map(({ test }) => test);
}

/** All the inputs on which candidates are compared. `files` are those that a fix is likely to touch. */
export async function gatherInputs(
  repository: Repository,
  { commit, reproducer, files }: { commit: string; reproducer: StructuredScript; files: readonly string[] },
): Promise<InputSets> {
  const found = seedOf(reproducer);
  if (!found) return { nearReport: [], restated: [], tests: [], nearTests: [], strings: [] };
  const { seed, program } = found;
  const modules = files.map((file) => file.replace(/^.*\/|\.\w+$/g, ''));
  const tests = await harvestTests(repository, commit, program.language, modules, ownTextOf(reproducer));
  const own = valuesOf(seed);
  const seeds = tests.map((test): Seed => ({ ...seed, ...test, example: null }));
  // The report's values are lent to the tests as often as the tests' own.
  const pools = [own, ...seeds.flatMap((test) => [valuesOf(test), own])];
  const pool = {
    strings: pools.flatMap(({ strings }) => strings),
    pairs: [...new Set(pools.flatMap(({ pairs }) => pairs))],
  };
  const random = seededRandom();
  return {
    nearReport: [{ ...seed, label: 'The reproducer' }, ...vary(seed, pool, MAX.nearReport, random)].map(
      ({ source, file, label }) => ({ source, file, label }),
    ),
    restated: varyWithExpectation(seed, MAX.restated, random),
    strings: own.strings,
    tests,
    nearTests: seeds.flatMap((test) => vary(test, pool, Math.ceil(MAX.nearTests / seeds.length), random)),
  };
}

/** Every candidate runs all inputs, so one pass over them may take this much work. Some are kept however slow they are. */
const PASS = { work: 4500, minShare: 0.08 };

/** The same share of each set, as many as fit into one pass when each input costs `trialPrice`. */
export function affordable(inputs: InputSets, trialPrice: number): InputSets {
  const { nearReport, restated, tests, nearTests, strings } = inputs;
  const count = nearReport.length + restated.length + tests.length + nearTests.length;
  const share = Math.max(PASS.minShare, PASS.work / (count * trialPrice + 1));
  const some = (set: Variation[]) => set.slice(0, Math.ceil(set.length * share));
  return {
    nearReport: some(nearReport),
    restated: some(restated),
    tests: some(tests),
    nearTests: some(nearTests),
    strings,
  };
}
