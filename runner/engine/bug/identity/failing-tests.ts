/** The part of a bug's identity that says which tests it fails, and how. */
import type { BugIdentity, Run } from '@/lib/contracts/evidence';
import { clip } from '@/lib/domain/text/clip';
import { spelledOut } from '@/runner/test-frameworks/spelled-out';
import { compareFailures, type Similarity } from './failure-text';
import { outcomes, withStatus } from '@/runner/engine/suite/compare';
import type { TestResult } from '@/runner/engine/suite/types';

type BugTest = BugIdentity['tests'][number];

const MAX = { tests: 50, ways: 3, characters: 2000 };
/** A shorter name, such as "total", is in many a report by chance, unless it is set off as a quotation. */
const MIN_DISTINCT_NAME_LENGTH = 12;

/** The ids of the tests that a report or a script singles out by name. */
export function testsNamedIn(text: string, tests: readonly TestResult[]): Set<string> {
  const isNamed = ({ name }: TestResult) => {
    const own = name.split(' › ').at(-1) ?? '';
    if (own.length >= MIN_DISTINCT_NAME_LENGTH || /^[Tt]est[_A-Z]/.test(own)) {
      return text.split(own).some((after, index) => index > 0 && !/^\w/.test(after));
    }
    return ['""', "''", '``', '“”', '‘’'].some(([open, close]) => text.includes(`${open}${own}${close}`));
  };
  const spelled = spelledOut(tests, text);
  return new Set((spelled.length > 0 ? spelled : tests.filter(isNamed)).map(({ id }) => id));
}

/** The tests that failed in the runs which showed the bug: those that are named, if any of them did. */
export function testsOfBug(failingRuns: readonly (readonly TestResult[])[], named: ReadonlySet<string>): BugTest[] {
  const listings = failingRuns.map((tests) => new Set(tests.map(({ id }) => id)));
  // A name that holds a time or a random value would never be found again.
  const failed = withStatus({ tests: failingRuns.flat() }, 'failed').filter(({ id }) =>
    listings.every((listed) => listed.has(id)),
  );
  const own = failed.some(({ id }) => named.has(id)) ? failed.filter(({ id }) => named.has(id)) : failed;
  const found = new Map<string, BugTest>();
  for (const { id, file, failure } of own) {
    const { failures } = found.get(id) ?? { failures: [] };
    const isNew = failure && failures.every((known) => compareFailures(known, failure) !== 'same');
    found.set(id, {
      id,
      file,
      failures: isNew ? [...failures, clip(failure, MAX.characters)].slice(0, MAX.ways) : failures,
    });
  }
  return [...found.values()].slice(0, MAX.tests);
}

export type BugTestsOutcome =
  /** `similarity` is null if the runner does not say how a test failed. */
  | { outcome: 'failed'; similarity: Similarity | null; failure: string | null }
  | { outcome: 'passed' }
  | { outcome: 'not_run'; id: string };

const CLOSEST_FIRST = ['same', 'similar', null, 'unrelated'] as const;

/** How the bug's own tests fared in a run, whatever the others did. */
export function outcomeOfBugTests(stored: readonly BugTest[], run: Run, tests: TestResult[]): BugTestsOutcome {
  // A test that was read from a plain report is stored with no file.
  const own = stored.map((test) => {
    const placed = test.file === null && tests.find(({ name }) => name === test.id);
    return placed && !tests.some(({ id }) => id === test.id) ? { ...test, id: placed.id, file: placed.file } : test;
  });
  const outcomeOf = outcomes({ run, tests, runners: [], startProblem: null });
  const failures = own
    .filter((test) => outcomeOf(test) === 'failed')
    .flatMap(({ id, failures: known }): { similarity: Similarity | null; failure: string | null }[] => {
      const result = tests.find((test) => test.id === id);
      // Its file died before it could run.
      if (!result) return [{ similarity: 'unrelated', failure: null }];
      const { failure = null } = result;
      if (failure === null || known.length === 0) return [{ similarity: null, failure }];
      return known.map((way) => ({ similarity: compareFailures(way, failure), failure }));
    });
  const [closest] = failures.sort((a, b) => CLOSEST_FIRST.indexOf(a.similarity) - CLOSEST_FIRST.indexOf(b.similarity));
  if (closest) return { outcome: 'failed', ...closest };
  const absent = own.find((test) => outcomeOf(test) !== 'passed');
  return absent ? { outcome: 'not_run', id: absent.id } : { outcome: 'passed' };
}
