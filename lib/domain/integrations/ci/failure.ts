/** A failing test, and how to know it again in another run or another runner's spelling. */
import { clip, oneLine, shorten } from '@/lib/domain/text/clip';
import { joinNames, WHOLE_FILE } from '@/lib/domain/investigation/test-reports/status';

export interface TestName {
  /** As CI printed it, so possibly an absolute path of that machine. */
  file: string | null;
  name: string;
}

export interface Failure extends TestName {
  output: string;
}

const MAX_LENGTH = { name: 1000, file: 500, output: 16_000 };

const SOURCE_FILE = /^[^\s]{1,500}\.(?:[cm]?[jt]sx?|py|rb|php|t|bats)$/;
export const isSourceFile = (text: string) => SOURCE_FILE.test(text);

const tidyPath = (path: string) =>
  oneLine(path)
    .replace(/^file:\/\//, '')
    .replace(/\\+/g, '/')
    .replace(/^\/?[A-Za-z]:(?=\/)|^\.\//, '')
    .slice(-MAX_LENGTH.file);

function dedent(lines: readonly string[]): string {
  const indent = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines.map((line) => line.slice(indent).trimEnd()).join('\n');
}

/** Some runners give the file as the outermost name. With no other name, it is the file itself that failed. */
export function failureOf(
  given: string | null | undefined,
  names: readonly string[],
  lines: readonly string[],
): Failure {
  const [first = '', ...rest] = names.map(oneLine).filter(Boolean);
  const named = isSourceFile(first) && (first.includes('/') || first.includes('\\') || /test|spec/i.test(first));
  const file = named ? first : given;
  return {
    file: file ? tidyPath(file) : null,
    name: shorten(joinNames(named ? rest : [first, ...rest]), MAX_LENGTH.name) || WHOLE_FILE,
    output: clip(dedent(lines).trim(), MAX_LENGTH.output),
  };
}

/** Runners join a test's names with spaces, dots, colons or arrows. */
export const plainName = (name: string) => name.replace(/[\s›>#.:]+/g, ' ').trim();

/** How many of their last segments two spellings of one file share. Null if they are different files. */
export function fileSimilarity(one: string | null, other: string | null): number | null {
  if (one === null || other === null) return 0;
  const [a = [], b = []] = [one, other].map((path) => path.split('/').reverse());
  const differs = a.findIndex((segment, at) => segment !== b[at]);
  const shared = differs < 0 ? a.length : differs;
  // Two machines check out to different folders.
  const areElsewhere = one.startsWith('/') && other.startsWith('/') && shared > 0;
  return areElsewhere || shared === Math.min(a.length, b.length) ? shared : null;
}

/** Of tests that have its name, the one whose file fits best. */
export function bestFileMatch<Test extends Pick<TestName, 'file'>>(tests: readonly Test[], file: string | null) {
  const rated = tests.map((test) => ({ test, similarity: fileSimilarity(test.file, file) ?? -1 }));
  return rated.filter(({ similarity }) => similarity >= 0).sort((a, b) => b.similarity - a.similarity)[0]?.test;
}
