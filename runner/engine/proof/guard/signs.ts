/** What can be told by reading one changed file. A sign counts only where the patch makes it more frequent there. */
import { isDocPath } from '@/lib/domain/patch';
import type { Reproducer } from '@/runner/engine/bug/run-reproducer';
import { isSource, isTest, type Change, type Line } from '@/runner/engine/changes/changes';
import { ALL_GUARDS } from '@/runner/ecosystems/all-guards';
import type { SignName } from '@/runner/ecosystems/kit/guards/diff';
import type { SyntaxNode } from '@/runner/syntax';
import type { Finding } from '../checks';
import { skipsOnlyNewTests } from './skips-new-tests';
import { changedCode, quoteLines, type ChangedCode } from '../gaming/code';
import { newHandlers, swallows } from '../gaming/handlers';
import { singledOut } from '../gaming/singled-out';
import { specialCases } from '../gaming/special-cases';
import { callerChecks, modeReads, testDetections } from '../gaming/surroundings';

interface Sign {
  name: SignName | 'checks-caller' | 'special-case';
  result: 'blocked' | 'concern';
  /** Finishes the sentence "The patch …". */
  does: string;
  where: (change: Change) => boolean;
  /** A pattern that belongs to no one language. The ecosystems give the others. */
  common?: RegExp;
  /** For what is normal in some files, such as a print in a command-line tool: only a file's first one counts. */
  firstOnly?: boolean;
  /** Takes the place of the patterns in a file that has a syntax tree. */
  inTree?: (code: ChangedCode, reproducer: Reproducer) => { node: SyntaxNode }[];
}

const anyCode = ({ path }: Change) => !isDocPath(path);
const oldTest = (change: Change) => isTest(change) && change.status === 'modified';
const oldSource = (change: Change) => isSource(change) && change.status === 'modified';

const SPECIAL_CASE: Sign = {
  name: 'special-case',
  result: 'concern',
  does: 'singles out a value from the report',
  where: isSource,
  inTree: (code, reproducer) => singledOut(code, reproducer).selectors,
};

const SIGNS: Sign[] = [
  { name: 'skip', result: 'blocked', does: 'skips tests', where: oldTest },
  { name: 'only', result: 'blocked', does: 'makes the runner leave out other tests', where: isTest },
  {
    name: 'detects-tests',
    result: 'blocked',
    does: 'makes the code detect that it runs under test',
    where: isSource,
    inTree: testDetections,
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
    does: 'makes the code behave differently in tests and in production',
    where: isSource,
    inTree: modeReads,
    common: /\b[A-Z]{1,12}_ENV['"\])]{0,2} ?[!=]==? ?['"]test/g,
  },
  {
    name: 'checks-caller',
    result: 'concern',
    does: 'makes the code depend on who calls it',
    where: isSource,
    inTree: callerChecks,
  },
  {
    name: 'swallows',
    result: 'concern',
    does: 'swallows errors',
    where: isSource,
    inTree: (code) => newHandlers(code).filter(swallows),
    common:
      /\bcatch ?(?:\([^)\n]{0,80}\))?\s{0,9}\{(?:\s|\/\/[^\n]{0,200}\n|\/\*[^*]{0,200}\*\/){0,200}(?:return(?: null| undefined)?;?\s{0,80})?\}/g,
  },
  SPECIAL_CASE,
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

const quote = ({ number, text }: Line) => `Line ${number}: ${text.trim()}`;

function findingOf({ name, result, does }: Sign, { path }: Change, details: string[]): Finding {
  return { key: `${name}:${path}`, result, summary: `The patch ${does} in ${path}.`, details };
}

/** The signs that patterns show. */
export function suspectLines(change: Change): Finding[] {
  return SIGNS.filter(({ where, inTree }) => where(change) && !(inTree && changedCode(change))).flatMap((sign) => {
    const patterns = ALL_GUARDS.flatMap(({ signs }) => signs?.[sign.name as SignName] ?? []).concat(sign.common ?? []);
    const [before, after] = [matchedLines(change.before, patterns), matchedLines(change.after, patterns)];
    if (after.length <= before.length || (sign.firstOnly && before.length > 0)) return [];
    const marked = new Set(after.flatMap(([from, to]) => Array.from({ length: to - from + 1 }, (_, at) => from + at)));
    const lines = change.added.filter(({ number }) => marked.has(number));
    const isNewTest =
      sign.name === 'skip' &&
      lines.length > 0 &&
      skipsOnlyNewTests(
        change,
        lines.map(({ number }) => number),
      );
    return findingOf(
      isNewTest ? { ...sign, result: 'concern', does: 'adds a skipped test' } : sign,
      change,
      lines.map(quote),
    );
  });
}

/** The signs that a syntax tree shows of a patch that satisfies the check without curing the bug. */
export function gamingSigns(change: Change, reproducer: Reproducer = { script: '', reportText: '' }): Finding[] {
  if (!isSource(change)) return [];
  const code = changedCode(change);
  return (code ? SIGNS : [SPECIAL_CASE]).flatMap((sign) => {
    const details = code
      ? quoteLines(change, sign.inTree?.(code, reproducer) ?? [])
      : specialCases(change, reproducer).map(quote);
    return details.length > 0 ? findingOf(sign, change, details) : [];
  });
}
