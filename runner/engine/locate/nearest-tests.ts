/** A real project's suite can take minutes, and its tests of other code say nothing about the lines that are ranked. */
import { posix } from 'node:path';
import { hasTestName, isTestPath } from '@/lib/domain/patch';
import { wordsOf } from '@/lib/domain/text/words';
import { ecosystemsWith } from '@/runner/ecosystems';
import type { Focus } from '@/runner/ecosystems/kit/locate/capability';
import type { Executed } from '@/runner/ecosystems/kit/locate/coverage';
import type { ProjectAtBase } from '@/runner/ecosystems/kit/workspace';
import { asOperand, quote } from '@/runner/sandbox/shell';
import { frameworkNamed } from '@/runner/test-frameworks';

const MAX_TEST_FILES = 24;
const MAX_WORDS = 400;

const stemsOf = (text: string) => [...wordsOf(text).keys()];
const stemsOfPath = (file: string) =>
  stemsOf(
    file
      .replace(/\.\w+$/, '')
      .split('/')
      .slice(-2)
      .join(' '),
  );

/** `text` is the reproducer's script. */
export function focusOn(executed: Executed, text: string): Focus {
  const files = [...executed.keys()];
  return { files, words: [...new Set([...files.flatMap(stemsOfPath), ...stemsOf(text)])].slice(0, MAX_WORDS) };
}

/** Best first: those that the failing run is in, that lie beside its code, or whose paths share rare words with it. */
export function nearestTestFiles(tests: readonly string[], { files, words }: Focus): string[] {
  const [wanted, folders] = [new Set(words), new Set(files.map((file) => posix.dirname(file)))];
  const shared = tests.map((file) => stemsOfPath(file).filter((stem) => wanted.has(stem)));
  const counts = new Map<string, number>();
  for (const stem of shared.flat()) counts.set(stem, (counts.get(stem) ?? 0) + 1);
  const scored = tests.map((file, at) => {
    const byWords = (shared[at] ?? []).reduce((sum, stem) => sum + Math.log(tests.length / (counts.get(stem) ?? 1)), 0);
    return { file, score: (files.includes(file) ? 100 : 0) + (folders.has(posix.dirname(file)) ? 2 : 0) + byWords };
  });
  return scored
    .sort((a, b) => b.score - a.score)
    .slice(0, MAX_TEST_FILES)
    .map(({ file }) => file);
}

/** The test command cut down to the nearest tests. Null if they are all, or if no ecosystem knows how. */
export function nearestTestsCommand({ config, inspection }: ProjectAtBase, tracked: Iterable<string>, focus: Focus) {
  const { test = '', workdir } = config;
  if (/[;&|\n]/.test(test)) return null;
  const isBelow = (file: string) => !posix.relative(workdir, file).startsWith('..');
  const named = [...tracked].filter((file) => isTestPath(file) && hasTestName(posix.basename(file)) && isBelow(file));
  for (const { locate, syntax } of ecosystemsWith('locate')) {
    if (!syntax || !focus.files.some(syntax.handles)) continue;
    const all = named.filter((file) => syntax.handles(file) && !/(?:^|\/)(?:testdata|fixtures|vendor)\//.test(file));
    const files = nearestTestFiles(all, focus).map((file) => posix.relative(workdir, file));
    const areAll = files.length === all.length;
    const paths = files.map((file) => quote(asOperand(file))).join(' ');
    const filter = !areAll && frameworkNamed(inspection.testRunner)?.onlyFiles?.(paths, test);
    const command = locate.nearestTests?.(test, { files, areAll }) ?? (filter && `${test} ${filter}`);
    if (command) return command;
  }
  return null;
}
