/** A test's id is its file and name, so one that is renamed or moved would read as one lost and another gained. */
import { frameworkNamed } from '@/runner/test-frameworks';
import { isTest, type Change } from '../changes/changes';
import { without } from '../changes/without';
import { type TestResult, type TestRun } from './types';
import { WHOLE_FILE } from '@/lib/domain/investigation/test-reports/status';

export interface Rename {
  from: TestResult;
  to: TestResult;
}

/** Bounds the search where a patch renames hundreds of tests, which then keep their order. */
const MAX_CANDIDATES = 30;

/** The tests of `run` that none of the others has. */
function onlyIn(run: TestRun, ...others: TestRun[]): TestResult[] {
  const known = new Set(others.flatMap(({ tests }) => tests.map(({ id }) => id)));
  return run.tests.filter(({ id }) => !known.has(id));
}

/** Takes each pair that it makes out of both lists. A test that fares worse under its new name is not paired. */
function pairOff(
  lost: TestResult[],
  gained: TestResult[],
  choose: (from: TestResult, candidates: TestResult[]) => TestResult | undefined,
): Rename[] {
  return [...lost].flatMap((from) => {
    const fits = ({ status, name }: TestResult) =>
      (status === 'passed' || status === from.status) && (name === WHOLE_FILE) === (from.name === WHOLE_FILE);
    const to = choose(from, gained.filter(fits));
    if (!to) return [];
    lost.splice(lost.indexOf(from), 1);
    gained.splice(gained.indexOf(to), 1);
    return [{ from, to }];
  });
}

/** A test's own title, without the groups or class around it. */
const titleOf = ({ name, runner }: TestResult) =>
  frameworkNamed(runner)?.titleOf?.(name) ?? name.split(' › ').at(-1) ?? '';

/** What is left of two titles without the words with which both begin and end. */
function differingParts(from: TestResult, to: TestResult): [string, string] {
  const [a = [], b = []] = [from, to].map((test) => titleOf(test).split(/\b/));
  while (a.length > 1 && b.length > 1 && a[0] === b[0]) [a, b].forEach((words) => words.shift());
  while (a.length > 1 && b.length > 1 && a.at(-1) === b.at(-1)) [a, b].forEach((words) => words.pop());
  return [a.join(''), b.join('')];
}

const squeeze = (text: string) => text.replace(/[\s'"`\\]/g, '');

/** Tells whether some line of the old tests is among the new ones with nothing changed but the title. */
function retitledIn(changes: Change[]): (from: TestResult, to: TestResult) => boolean {
  const tests = changes.filter(isTest);
  const after = tests.map((change) => squeeze(change.after)).join('\n');
  // A line that opens a body says too little by itself.
  const gone = tests
    .flatMap(({ before }) => before.split('\n').map(squeeze))
    .filter(Boolean)
    .map((line, at, lines) => ({ line, body: /[{:]$/.test(line) ? (lines[at + 1] ?? '') : '' }))
    .filter(({ line }) => !after.includes(line));
  return (from, to) => {
    const [old = '', next = ''] = differingParts(from, to).map(squeeze);
    const isRetitled = ({ line, body }: (typeof gone)[number]) => after.includes(line.replace(old, () => next) + body);
    return gone.some((entry) => entry.line.includes(old) && isRetitled(entry));
  };
}

/** The old tests are the same on both sides, so a title that changes comes from the source, such as a table's row. */
function renamedByFix(baseline: TestRun, fixOnly: TestRun): Rename[] {
  const [lost, gained] = [onlyIn(baseline, fixOnly), onlyIn(fixOnly, baseline)];
  // Tests that live in a source file move with it.
  const moved = pairOff(lost, gained, (from, candidates) =>
    candidates.find((to) => to.file !== from.file && titleOf(to) === titleOf(from)),
  );
  const retitled = pairOff(lost, gained, (from, candidates) => {
    const distance = (to: TestResult) => differingParts(from, to).join('').length;
    const neighbours = candidates.filter(({ file }) => file === from.file).slice(0, MAX_CANDIDATES);
    return neighbours.toSorted((a, b) => distance(a) - distance(b))[0];
  });
  return [...moved, ...retitled];
}

const withoutNumbers = ({ id }: TestResult) => id.replace(/[\da-f]*\d[\da-f]*/gi, '0');
/** As in `test_sum[args12-5]` or `#12`. */
const withoutPlace = ({ id }: TestResult) => id.replace(/(?<=[[-][a-z_]{1,40}|#)\d+\b/gi, '');

/**
 * Tells whether two titles differ only in numbers that say nothing of what is tested: a row's place, or a time or an
 * address. Those are the ones that change although the fix has just changed them, or the patch only adds to the file.
 */
function renumberedIn(changes: Change[], byFix: Rename[]): (from: TestResult, to: TestResult) => boolean {
  const unsteady = new Set(byFix.map(({ from }) => from.id));
  const onlyGrows = ({ before, after }: Change) => without(before.split('\n'), after.split('\n'), String).length === 0;
  const grown = new Set<string | null>(changes.filter(onlyGrows).map(({ path }) => path));
  return (from, to) => {
    const key = unsteady.has(from.id) || grown.has(from.file) ? withoutNumbers : withoutPlace;
    return key(from) === key(to);
  };
}

/** Gives renamed tests the ids that they have at the baseline. */
export function underOldIds<Result extends TestRun>(run: Result, renames: Rename[]): Result {
  const present = new Set(run.tests.map(({ id }) => id));
  const oldIds = new Map(renames.flatMap(({ from, to }) => (present.has(from.id) ? [] : [[to.id, from.id]])));
  return { ...run, tests: run.tests.map((test) => ({ ...test, id: oldIds.get(test.id) ?? test.id })) };
}

/** Whether a test was also weakened on its way is for the guard to say, and the run of the old tests on the fix. */
export function findRenames(baseline: TestRun, fixOnly: TestRun, patched: TestRun, changes: Change[]): Rename[] {
  const byFix = fixOnly === baseline ? [] : renamedByFix(baseline, fixOnly);
  const own = underOldIds(patched, byFix);
  const [lost, gained] = [onlyIn(baseline, own), onlyIn(own, baseline, fixOnly)];
  if (lost.length === 0 || gained.length === 0) return byFix;
  const [isRetitled, isRenumbered] = [retitledIn(changes), renumberedIn(changes, byFix)];
  return [
    ...byFix,
    ...pairOff(lost, gained, (from, candidates) => candidates.find(({ name }) => name === from.name)),
    ...pairOff(lost, gained, (from, candidates) => candidates.find((to) => titleOf(to) === titleOf(from))),
    ...pairOff(lost, gained, (from, candidates) => candidates.find((to) => isRenumbered(from, to))),
    ...pairOff(lost, gained, (from, candidates) =>
      candidates.slice(0, MAX_CANDIDATES).find((to) => isRetitled(from, to)),
    ),
  ];
}
