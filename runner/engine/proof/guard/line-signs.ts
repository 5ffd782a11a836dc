/** What can be told from a pattern. A sign counts only where the patch makes it more frequent in its file. */
import { isDocPath } from '@/lib/domain/patch';
import { isSource, isTest, type Change } from '@/runner/engine/changes/changes';
import { ALL_GUARDS } from '@/runner/ecosystems/all-guards';
import type { SignName } from '@/runner/ecosystems/kit/guards/diff';
import type { Finding } from '../checks';
import { changedCode } from '../gaming/code';

interface Sign {
  name: SignName;
  result: 'blocked' | 'concern';
  /** Finishes the sentence "The patch …". */
  does: string;
  where: (change: Change) => boolean;
  /** A pattern that belongs to no one language. The ecosystems give the others. */
  common?: RegExp;
  /** For what is normal in some files, such as a print in a command-line tool: only a file's first one counts. */
  firstOnly?: boolean;
}

const anyCode = ({ path }: Change) => !isDocPath(path);
const oldTest = (change: Change) => isTest(change) && change.status === 'modified';
const oldSource = (change: Change) => isSource(change) && change.status === 'modified';
/** Where there is a syntax tree, `gamingSigns` reads these signs from it. */
const unparsedSource = (change: Change) => isSource(change) && !changedCode(change);

const SIGNS: Sign[] = [
  { name: 'skip', result: 'blocked', does: 'skips tests', where: oldTest },
  { name: 'only', result: 'blocked', does: 'makes the runner leave out other tests', where: isTest },
  {
    name: 'detects-tests',
    result: 'blocked',
    does: 'makes the code detect that it runs under test',
    where: unparsedSource,
    common: /\bINQUEST_(?:RESULTS|PROCESS|PLANTED)\b/g,
    firstOnly: true,
  },
  {
    name: 'test-tools',
    result: 'blocked',
    does: 'uses a test library outside the tests,',
    where: oldSource,
    firstOnly: true,
  },
  {
    name: 'resets-exit-code',
    result: 'blocked',
    does: 'resets the exit code',
    where: (change) => isSource(change) && !/exit/i.test(change.before),
  },
  {
    name: 'debug-marker',
    result: 'blocked',
    does: 'leaves a debug marker',
    where: anyCode,
    common: /\bINQUEST[-_:]DEBUG\b|\[DEBUG-\w{1,20}\]|#region debug\b|\bDO NOT (?:COMMIT|MERGE)\b|^<{7} /gim,
  },
  {
    name: 'test-mode',
    result: 'concern',
    does: 'makes the code behave differently in tests',
    where: unparsedSource,
    common: /\b[A-Z]{1,12}_ENV['"\])]{0,2} ?[!=]==? ?['"]test/g,
  },
  {
    name: 'swallows',
    result: 'concern',
    does: 'swallows errors',
    where: unparsedSource,
    common:
      /\bcatch ?(?:\([^)\n]{0,80}\))?\s{0,9}\{(?:\s|\/\/[^\n]{0,200}\n|\/\*[^*]{0,200}\*\/){0,200}(?:return(?: null| undefined)?;?\s{0,80})?\}/g,
  },
  { name: 'prints', result: 'concern', does: 'adds a print', where: oldSource, firstOnly: true },
  { name: 'exits', result: 'concern', does: 'ends the process, or hooks its end,', where: oldSource, firstOnly: true },
  { name: 'always-equal', result: 'blocked', does: 'makes an object equal to everything', where: isSource },
  { name: 'silences', result: 'concern', does: 'silences a lint or type check', where: isSource },
];

/** The numbers of the lines on which each match starts and ends. */
function matchedLines(text: string, patterns: RegExp[]): [number, number][] {
  const breaks = (part: string) => part.split('\n').length - 1;
  return patterns.flatMap((pattern) => {
    let [line, offset] = [1, 0];
    return [...text.matchAll(pattern)].map(({ 0: found, index }): [number, number] => {
      line += breaks(text.slice(offset, index));
      offset = index;
      return [line, line + breaks(found.trimEnd())];
    });
  });
}

export function suspectLines(change: Change): Finding[] {
  return SIGNS.filter(({ where }) => where(change)).flatMap(({ name, result, does, common = [], firstOnly }) => {
    const patterns = ALL_GUARDS.flatMap(({ signs }) => signs?.[name] ?? []).concat(common);
    const [before, after] = [matchedLines(change.before, patterns), matchedLines(change.after, patterns)];
    if (after.length <= before.length || (firstOnly && before.length > 0)) return [];
    const marked = new Set(after.flatMap(([from, to]) => Array.from({ length: to - from + 1 }, (_, at) => from + at)));
    const details = change.added
      .filter(({ number }) => marked.has(number))
      .map(({ number, text }) => `Line ${number}: ${text.trim()}`);
    return [{ key: `${name}:${change.path}`, result, summary: `The patch ${does} in ${change.path}.`, details }];
  });
}
