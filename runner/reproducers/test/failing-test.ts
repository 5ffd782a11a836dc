/** A report that names one of the project's own tests is reproduced by that test, in any language. */
import type { Attempted } from '@/runner/job/attempted';
import type { JobContext } from '@/runner/workspace/job-context';
import { showProgress } from '@/runner/job/recorder';
import { runTests } from '@/runner/engine/suite/run-tests';
import type { TestRun } from '@/runner/engine/suite/types';
import { runReproducer } from '@/runner/engine/bug/run-reproducer';
import { tokenize } from '@/runner/bug-report/tokens';
import { FAILED, leafOf, scriptsFor, type NamedTest } from './test-scripts';

const SPEAKS_OF_TESTS = /\b(?:tests?|specs?|pytest|suite)\b|\b[Tt]est_?[A-Za-z]|\bFAIL|^\s{0,12}(?:not ok |[✖✕×●] )/m;
const SPEAKS_OF_FAILURE = /fail|\bred\b|broken|breaks|flaky|not ok|[✖✕×●]|not pass/i;

export interface ByTest {
  script: string;
  fails: boolean;
}

/** The tests that the report names, failing ones first. Where only the output is known, the names on its failing lines. */
function namedTests({ tests, run }: TestRun, reportText: string): NamedTest[] {
  const tokens = tokenize(reportText).filter(({ kind }) => kind !== 'sign');
  const marked = tokens.map(({ start, end }) => reportText.slice(start, end).replace(/^[`'"“‘]+|[`'"”’]+$/g, ''));
  const setOff = new Set(
    marked.filter((text) => /[ _]|[a-z][A-Z]/.test(text)).flatMap((text) => text.split(/::| [>›] /)),
  );
  if (tests.length === 0) {
    const lines = run.output.split('\n').filter((line) => new RegExp(FAILED).test(line));
    const names = [...setOff].filter((name) => name.length > 4 && lines.some((line) => line.includes(name)));
    return names.map((name) => ({ name, file: null, runner: null }));
  }
  return tests
    .map((test) => ({ test, leaf: leafOf(test.name) }))
    .filter(
      ({ test, leaf }) =>
        setOff.has(leaf) || (test.status === 'failed' && leaf.length >= 8 && reportText.includes(leaf)),
    )
    .filter(({ test, leaf }) => test.status !== 'skipped' && !leaf.includes('\n'))
    .sort(
      (a, b) =>
        Number(b.test.status === 'failed') - Number(a.test.status === 'failed') || b.leaf.length - a.leaf.length,
    )
    .map(({ test }) => test);
}

/** Runs the suite, and then scripts for the test that `choose` picks. Null if there is none, or no script can tell. */
export function reproduceChosenTest(
  { workspace, recorder }: JobContext,
  { title, reportText }: { title: string; reportText: string },
  choose: (suite: TestRun) => NamedTest | undefined,
): Promise<Attempted<ByTest | null>> {
  showProgress(recorder, 'Looking for a test that the report names');
  return workspace.withCheckout({ commit: workspace.base, quiet: true }, async (checkout) => {
    const named = choose(await runTests(workspace, checkout, { label: "The project's tests", quiet: true }));
    if (!named) return null;
    let passing: ByTest | null = null;
    for (const script of scriptsFor(title, named, workspace.config)) {
      const options = { label: named.name, quiet: true };
      const { reading } = await runReproducer(workspace, checkout, { script, reportText }, options);
      if (reading === 'present') return { script, fails: true };
      if (reading === 'absent') passing ??= { script, fails: false };
      // One that failed in the suite and passes alone needs the others before it.
      if (passing && !('status' in named && named.status === 'failed')) break;
    }
    return passing;
  });
}

/** Null if the report names no test of the project. */
export async function reproduceByTest(context: JobContext, title: string, reportText: string): Promise<ByTest | null> {
  if (!context.workspace.config.test || !SPEAKS_OF_TESTS.test(reportText) || !SPEAKS_OF_FAILURE.test(reportText))
    return null;
  const found = await reproduceChosenTest(context, { title, reportText }, (suite) => namedTests(suite, reportText)[0]);
  return found.ok ? found.value : null;
}
