/** Reads the events of `go test -json`. */
import { z } from 'zod';
import { joinNames, WHOLE_FILE, type TestStatus } from '@/lib/domain/investigation/test-reports/status';
import { parseJson } from '@/lib/domain/text/parse-json';
import type { Reported } from '../test-framework';

const TestEvent = z.object({
  Action: z.string(),
  Package: z.string().default(''),
  Test: z.string().default(''),
  Output: z.string().default(''),
  ImportPath: z.string().default(''),
  FailedBuild: z.string().default(''),
});
type TestEvent = z.infer<typeof TestEvent>;

const ENDINGS = new Map<string, TestStatus>([
  ['pass', 'passed'],
  ['fail', 'failed'],
  ['skip', 'skipped'],
]);

/** Before Go 1.24, a package that does not build has this line and no event. */
const NOT_BUILT = /^FAIL\t(\S+) \[(?:build|setup) failed\]$/;

function eventsIn(line: string): TestEvent[] {
  const Package = NOT_BUILT.exec(line)?.[1];
  const event = TestEvent.safeParse(Package ? { Action: 'fail', Package, Output: line } : parseJson(line)).data;
  return event ? [event] : [];
}

interface Seen {
  /** Missing for a test that started and never ended. */
  status?: TestStatus;
  output: string;
}

/** Without Go's own lines, and without the stacks of a panic, whose addresses differ from run to run. */
const messageOf = (output: string) =>
  output
    .replace(/^ *(?:=== [A-Z]+|--- FAIL:) .*\n/gm, '')
    .replace(/^(?:goroutine \d+ |runtime stack:)[^]*/m, '')
    .trim();

function resultsOf(file: string, seen: Map<string, Seen>): Reported[] {
  const whole = seen.get('') ?? { output: '' };
  // A subtest's own name may hold slashes.
  const parentOf = (test: string) =>
    [...test.matchAll(/\//g)].map(({ index }) => test.slice(0, index)).findLast((name) => seen.has(name));
  function namesOf(test: string): string[] {
    const parent = parentOf(test);
    return parent ? [...namesOf(parent), test.slice(parent.length + 1)] : [test];
  }
  const tests = [...seen].filter(([test]) => test !== '');
  const failed = tests.filter(([, { status }]) => (status ?? 'failed') === 'failed');
  // Go files a subtest's panic under its parent, and a parent may have nothing to say but what its subtests do.
  function failureOf(test: string, own: Seen): string | undefined {
    const isKin = (other: string) => other.startsWith(`${test}/`) || test.startsWith(`${other}/`);
    const kin = () => failed.flatMap(([other, { output }]) => (isKin(other) && messageOf(output)) || []).join('\n');
    return messageOf(own.output) || kin() || undefined;
  }
  const results = tests.map(([test, own]): Reported => {
    const status = own.status ?? 'failed';
    const failure = status === 'failed' ? failureOf(test, own) : undefined;
    return { file, name: joinNames(namesOf(test)), status, failure };
  });
  const died = whole.status === 'failed' && failed.length === 0;
  return died ? [...results, { file, name: WHOLE_FILE, status: 'failed', failure: messageOf(whole.output) }] : results;
}

/** Each result has its package's import path in place of a file. Null if the text holds no event. */
export function readEvents(text: string): Reported[] | null {
  const events = text.split('\n').flatMap(eventsIn);
  const packages = new Map<string, Map<string, Seen>>();
  const builds = new Map<string, string>();
  for (const { Action, Package, Test, Output, ImportPath, FailedBuild } of events) {
    if (ImportPath) builds.set(ImportPath, (builds.get(ImportPath) ?? '') + Output);
    if (!Package || Test.startsWith('Benchmark')) continue;
    const tests = packages.get(Package) ?? new Map<string, Seen>();
    const { status, output } = tests.get(Test) ?? { output: '' };
    // With -count, one failure stands for all of a test's runs.
    const ending = status === 'failed' ? status : (ENDINGS.get(Action) ?? status);
    tests.set(Test, { status: ending, output: (builds.get(FailedBuild) ?? '') + output + Output });
    packages.set(Package, tests);
  }
  return events.length === 0 ? null : [...packages].flatMap(([name, tests]) => resultsOf(name, tests));
}
