/** A report that names one of the project's own tests is reproduced by that test, in any language. */
import type { Attempted } from '@/runner/job/attempted';
import { textOfReport } from '@/lib/domain/issues/report-text';
import { tokenize } from '@/runner/bug-report/tokens';
import { showProgress } from '@/runner/job/recorder';
import { TEST_FRAMEWORKS } from '@/runner/test-frameworks';
import { spelledOut } from '@/runner/test-frameworks/spelled-out';
import type { SuiteRun, WriteRequest, Written } from '../kind';
import { FAILED, leafOf, scriptsFor, type NamedTest } from './test-scripts';

const SPEAKS_OF_TESTS =
  /\b(?:tests?|specs?|suite)\b|\b[Tt]est_?[A-Za-z]|[a-z](?:Tests?|IT)[.#]\w|\bExample[A-Z_]|\bFAIL|^\s{0,12}(?:not ok |[✖✕×●] )/m;
const SPEAKS_OF_FAILURE = /fail|\bred\b|broken|breaks|flaky|not ok|[✖✕×●]|not pass/i;

function speaksOfTests(text: string): boolean {
  const words = new Set(text.split(/\W+/));
  return (
    SPEAKS_OF_TESTS.test(text) || TEST_FRAMEWORKS.some(({ oneTest }) => oneTest?.keyword && words.has(oneTest.keyword))
  );
}

/** The tests that the report names, failing ones first. Where only the output is known, the names on its failing lines. */
function namedTests({ tests, output }: SuiteRun, reportText: string): NamedTest[] {
  const tokens = tokenize(reportText).filter(({ kind }) => kind !== 'sign');
  const marked = tokens.map(({ start, end }) => reportText.slice(start, end).replace(/^[`'"“‘]+|[`'"”’]+$/g, ''));
  const setOff = new Set(
    marked.filter((text) => /[ _]|[a-z][A-Z]/.test(text)).flatMap((text) => text.split(/::| [>›] /)),
  );
  if (tests.length === 0) {
    const lines = output.split('\n').filter((line) => new RegExp(FAILED).test(line));
    const names = [...setOff].filter((name) => name.length > 4 && lines.some((line) => line.includes(name)));
    return names.map((name) => ({ name, file: null, runner: null }));
  }
  const spelled = spelledOut(tests, reportText);
  if (spelled.length > 0) return spelled.filter(({ status }) => status !== 'skipped');
  return tests
    .map((test) => ({ test, leaf: leafOf(test.name).replace(/(?<=^\w+)\(\)$/, '') }))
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
  { workspace, recorder, report, withRuns }: WriteRequest,
  choose: (suite: SuiteRun) => NamedTest | undefined,
): Promise<Attempted<Written<null> | null>> {
  showProgress(recorder, 'Looking for a test that the report names');
  return withRuns(async (runs) => {
    const named = choose(await runs.suite());
    if (!named) return null;
    let passing: Written<null> | null = null;
    for (const script of scriptsFor(report.title, named, workspace.config)) {
      const reading = await runs.reading(script, named.name);
      if (reading === 'present') return { script, details: null, fails: true };
      if (reading === 'absent') passing ??= { script, details: null, fails: false };
      // One that failed in the suite and passes alone needs the others before it.
      if (passing && !('status' in named && named.status === 'failed')) break;
    }
    return passing;
  });
}

/** Null if the report names no test of the project. */
export async function reproduceNamedTest(request: WriteRequest): Promise<Written<null> | null> {
  const text = textOfReport(request.report);
  if (!request.workspace.config.test || !speaksOfTests(text) || !SPEAKS_OF_FAILURE.test(text)) return null;
  const found = await reproduceChosenTest(request, (suite) => namedTests(suite, text)[0]);
  return found.ok ? found.value : null;
}
