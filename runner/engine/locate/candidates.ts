import type { Sources } from '@/runner/ecosystems/kit/locate/capability';
import { isGeneratedFile, PROGRAM_FILE } from '@/runner/ecosystems/kit/file-types';
import type { Location } from '@/lib/contracts/evidence';
import { isDocPath, isTestPath } from '@/lib/domain/patch';
import { ecosystemOf, languageOf } from '@/runner/ecosystems';
import type { Workspace } from '@/runner/workspace/types';
import { codeLinesOf, placeOf, type CodeLine } from './code-lines';
import type { Executed } from '@/runner/ecosystems/kit/locate/coverage';
import { wordsOf } from '@/lib/domain/text/words';

export interface Hints {
  executed: Executed;
  frames: readonly Location[];
  culpritLines: readonly Location[];
  title: string;
}

const FILES_BY_WORDS = 10;
const MAX_UNTRACED_FILES = 40;

const isProgram = (file: string) => PROGRAM_FILE.test(file) || ecosystemOf(file) !== undefined;

/** Leaves out what fails the test, unless that would leave nothing. */
function preferring<T>(items: readonly T[], test: (item: T) => boolean): readonly T[] {
  return items.some(test) ? items.filter(test) : items;
}

/** The program files that hold most of the title's words. */
async function filesByWords({ repository, base }: Workspace, title: string): Promise<string[]> {
  const words = [...wordsOf(title).keys()];
  const matched = new Map<string, Set<string>>();
  for (const { file, text } of await repository.search(base, words, { flags: ['-i'] })) {
    if (!isProgram(file) || isTestPath(file) || isGeneratedFile(file)) continue;
    const found = words.filter((word) => text.toLowerCase().includes(word));
    matched.set(file, new Set([...(matched.get(file) ?? []), ...found]));
  }
  return [...matched]
    .sort(([, a], [, b]) => b.size - a.size)
    .slice(0, FILES_BY_WORDS)
    .map(([file]) => file);
}

/** The lines to rank: those that ran, or where that cannot be known, those of the files that other evidence names. */
export async function candidateLines(workspace: Workspace, sources: Sources, hints: Hints): Promise<CodeLine[]> {
  const { executed, frames, culpritLines, title } = hints;
  const linesIn = async (files: readonly string[]) => {
    const perFile = files.map(async (file) => {
      const source = await sources.read(file);
      return source ? codeLinesOf(file, source, executed.get(file)) : [];
    });
    return (await Promise.all(perFile)).flat();
  };
  const untraced = (files: readonly string[]) => {
    const others = [...new Set(files)].filter((file) => !executed.has(file) && !isTestPath(file) && !isDocPath(file));
    return preferring(others, (file) => !isGeneratedFile(file)).slice(0, MAX_UNTRACED_FILES);
  };
  const traced = [...executed.keys()].filter((file) => !isTestPath(file));
  const [framed, changed] = [frames.map(({ file }) => file), culpritLines.map(({ file }) => file)];
  if (traced.length === 0) {
    const named = await linesIn(untraced([...framed, ...(await filesByWords(workspace, title)), ...changed]));
    // Sometimes the test is the bug.
    return named.length > 0 ? named : linesIn([...executed.keys()]);
  }
  // No tracer sees data files, or the other language of a mixed project.
  const unseen = (file: string) => !languageOf('locate', file);
  const changedPlaces = new Set(culpritLines.map(placeOf));
  const data = await linesIn(untraced(changed.filter((file) => unseen(file) && !framed.includes(file))));
  return [
    ...(await linesIn([...traced, ...untraced(framed.filter(unseen))])),
    ...data.filter((line) => changedPlaces.has(placeOf(line))),
  ];
}
