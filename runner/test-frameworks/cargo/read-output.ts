/** Reads what libtest prints, under headings in which the stand-in has put each target's root source. */
import { joinNames, WHOLE_FILE, type TestStatus } from '@/lib/domain/investigation/test-reports/status';
import type { Reported } from '../test-framework';

export const DOC_TEST = '(doc test)';

const HEADING = /^(?: {5}Running (\/.*|)| {3}Doc-tests \S+)$/m;
/** What a test prints past the capture may come before this, or between it and the result. */
const RESULT =
  /test (\S{1,500}|\S{1,500} - [^\n]{0,500}?\(line \d+\))(?: - [a-z ]{1,20})? {1,200}\.\.\. (ok$|FAILED|ignored)?/gm;
const IN_DOCS = /^(\S+) - (.*?) ?\(line (\d+)\)$/;
const STATUSES: Record<string, TestStatus> = { ok: 'passed', FAILED: 'failed', ignored: 'skipped' };

/** The panic's message comes first, since its heading is the same for any failure of the test. */
export const messageOf = (output: string) =>
  output
    .replace(/^(?:note: (?:run with|Some details)|stack backtrace:| +\d+: | +at ).*\n?/gm, '')
    .replace(/^thread '.*' (?:\(\d+\) )?panicked at (.*):\n([^]*)/m, '$2\nat $1')
    .trim();

interface Seen {
  name: string;
  status: TestStatus;
  failure?: string;
}

/** One run of the harness, from its line "running N tests". With no summary, its process died. */
function readRun(text: string): { tests: Seen[]; died: boolean } {
  const [progress = ''] = text.split(/^(?:failures|successes):$/m, 1);
  const died = !/^test result: /m.test(text);
  const listed = [...text.matchAll(/^failures:\n((?: {4}.+\n)+)/gm)].at(-1)?.[1] ?? '';
  const overflowed = /^thread '(.+)' (?:\(\d+\) )?has overflowed its stack$/m.exec(text)?.[1];
  const failed = new Set([...listed.split('\n').map((line) => line.trim()), overflowed]);
  const outputs = new Map(
    text.split(/^(?=---- .+ stdout ----$|failures:$)/m).map((part) => [/^---- (.+) stdout/.exec(part)?.[1], part]),
  );
  // A test may print such lines for cases of its own, whose failures the summary does not list.
  const lines = [...progress.matchAll(RESULT)].filter(([, name = '', word]) => word ?? !/^\S*[/.]\S*$/.test(name));
  const shown = new Map(lines.map(([, name = '', word = '']) => [name, STATUSES[word]]));
  if (died && overflowed && overflowed !== 'main') shown.set(overflowed, 'failed');
  const tests = [...shown].map(([name, said]): Seen => {
    const status = failed.has(name) ? 'failed' : (said ?? (died ? 'failed' : 'passed'));
    const output = outputs.get(name)?.replace(/^.*/, '') ?? (died ? (/^fatal .*/m.exec(text)?.[0] ?? '') : '');
    return { name, status, failure: (status === 'failed' && messageOf(output)) || undefined };
  });
  return { tests, died };
}

/** A doc test is known by its item, since any edit above it changes its line. */
function inDocs(tests: Seen[]): Reported[] {
  return tests
    .map((test) => ({ test, parts: IN_DOCS.exec(test.name) ?? [] }))
    .sort((a, b) => Number(a.parts[3]) - Number(b.parts[3]))
    .map(({ test, parts: [, file = null, item = ''] }) => ({ ...test, file, name: `${item} ${DOC_TEST}`.trim() }));
}

function readTarget(root: string | undefined, text: string): Reported[] {
  // Only documentation is tested in several runs. In another target, a second is one that a test started.
  const starts = text.split(/^running \d+ tests?$/m).slice(1);
  if (root === undefined) return inDocs(starts.flatMap((run) => readRun(run).tests));
  const file = root || null;
  const { tests, died } = starts.length > 0 ? readRun(starts.join('')) : { tests: [], died: false };
  const results = tests.map((test) => ({ ...test, file, name: joinNames(test.name.split('::')) }));
  const failedUnnamed = (died || /^error: test failed/m.test(text)) && tests.every(({ status }) => status !== 'failed');
  // A target with a harness of its own is one test.
  if (!failedUnnamed && starts.length > 0) return results;
  return [...results, { file, name: WHOLE_FILE, status: failedUnnamed ? 'failed' : 'passed' }];
}

/** Each result has its target's root source as its file. Null if no target was run, as when one does not compile. */
export function readOutput(text: string): Reported[] | null {
  const [, ...parts] = text.split(HEADING) as (string | undefined)[];
  if (parts.length === 0) return null;
  return parts.flatMap((root, at) => (at % 2 === 0 ? readTarget(root, parts[at + 1] ?? '') : []));
}
