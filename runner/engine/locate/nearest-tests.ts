/** A real project's suite can take minutes, and its tests of other code say nothing about the lines in question. */
import { posix } from 'node:path';
import type { Diagnosis } from '@/lib/contracts/evidence';
import { hasTestName, isTestPath } from '@/lib/domain/patch';
import { stemsOf, worthOfWords } from '@/lib/domain/text/words';
import { ecosystemOf, ecosystemsWith } from '@/runner/ecosystems';
import type { Focus, LocateLanguage, Sources } from '@/runner/ecosystems/kit/locate/capability';
import type { ProjectAtBase } from '@/runner/ecosystems/kit/workspace';
import { asOperand, quote } from '@/runner/sandbox/shell';
import { frameworkNamed } from '@/runner/test-frameworks';
import { stemsOfPath } from './focus';

/** Below the number at which a diagnosis cuts its list of tests short. */
const MAX_TEST_FILES = 10;
/** Only so many files are read, and only so far. */
const READ = { files: 300, characters: 100_000 };
/** The suite must have this many times the covering files, or too little is saved. */
const LEAST_SAVING = 3;

/** The test command cut down to some files of one language. Null if nothing knows how, or that saves nothing. */
function narrowed(
  { config, inspection }: ProjectAtBase,
  locate: LocateLanguage | undefined,
  tests: readonly string[],
  areAll: boolean,
) {
  const { test, workdir } = config;
  if (!test || /[;&|\n]/.test(test)) return null;
  const files = tests.map((file) => posix.relative(workdir, file));
  const paths = files.map((file) => quote(asOperand(file))).join(' ');
  const filter = !areAll && frameworkNamed(inspection.testRunner)?.onlyFiles?.(paths, test);
  return locate?.nearestTests?.(test, { files, areAll }) ?? (filter ? `${test} ${filter}` : null);
}

/** Best first: those that the failing run is in, that lie beside its code, or whose paths and texts share rare words with it. */
async function nearestTestFiles(
  tests: readonly string[],
  sources: Sources,
  { lines, words, ownWords }: Focus,
): Promise<string[]> {
  const folders = new Set(Object.keys(lines).map((file) => posix.dirname(file)));
  /** The reproducer's own words count double. */
  function worthOf(texts: string[][]) {
    const own = worthOfWords(texts, new Set(ownWords));
    return worthOfWords(texts, new Set(words)).map((worth, at) => worth + (own[at] ?? 0));
  }
  const best = (scored: { file: string; score: number }[], limit: number) =>
    scored.sort((a, b) => b.score - a.score).slice(0, limit);
  const byPath = worthOf(tests.map(stemsOfPath));
  const placed = tests.map((file, at) => ({
    file,
    score: (file in lines ? 1000 : 0) + (folders.has(posix.dirname(file)) ? 2 : 0) + (byPath[at] ?? 0),
  }));
  const read = best(placed, READ.files);
  const texts: string[][] = [];
  for (const { file } of read) texts.push(stemsOf((await sources.read(file))?.text.slice(0, READ.characters) ?? ''));
  // A long text has many words by chance.
  const byText = worthOf(texts).map((worth, at) => worth / Math.sqrt(texts[at]?.length || 1));
  const scored = read.map(({ file, score }, at) => ({ file, score: score + 2 * (byText[at] ?? 0) }));
  return best(scored, MAX_TEST_FILES).map(({ file }) => file);
}

/** The test command for the tests nearest to the failing run, or null if that is the whole suite. */
export async function nearestTestsCommand(project: ProjectAtBase, sources: Sources, focus: Focus) {
  const isBelow = (file: string) => !posix.relative(project.config.workdir, file).startsWith('..');
  const named = [...sources.files].filter((file) => isTestPath(file) && hasTestName(file) && isBelow(file));
  for (const { locate, syntax } of ecosystemsWith('locate')) {
    if (!syntax || !Object.keys(focus.lines).some(syntax.handles)) continue;
    const all = named.filter((file) => syntax.handles(file) && !/(?:^|\/)(?:testdata|fixtures|vendor)\//.test(file));
    const files = await nearestTestFiles(all, sources, focus);
    const command = narrowed(project, locate, files, files.length === all.length);
    if (command) return command;
  }
  return null;
}

/** The test command for edits of the diagnosed file while a fix is searched for, or null if that is the whole suite. */
export async function coveringCommand(project: ProjectAtBase, { blastRadius = [] }: Pick<Diagnosis, 'blastRadius'>) {
  const files = [...new Set(blastRadius.map(({ file }) => file).filter(hasTestName))];
  const all = (await project.repository.listFiles(project.base)).filter(hasTestName);
  if (!files[0] || files.length > MAX_TEST_FILES || all.length < LEAST_SAVING * files.length) return null;
  return narrowed(project, ecosystemOf(files[0])?.locate, files, false);
}
