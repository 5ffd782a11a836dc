/** A report that names one of the project's own tests is reproduced by that test, in any language. */
import type { JobContext } from '../../../job/context';
import { showProgress } from '../../../job/recorder';
import { runTests } from '../../../proof/tests/run-tests';
import type { TestRun } from '../../../proof/tests/types';
import { runReproducer } from '../../../reproducer/run-reproducer';
import { quote } from '../../../sandbox/shell';
import type { Config } from '../../../workspace/types';
import { CANNOT_TELL, scriptHead } from './heredoc';
import { tokenize } from './report/tokens';

const SPEAKS_OF_TESTS = /\b(?:tests?|specs?|pytest|suite)\b|\b[Tt]est_?[A-Za-z]|\bFAIL|^\s{0,12}(?:not ok |[✖✕×●] )/m;
const SPEAKS_OF_FAILURE = /fail|\bred\b|broken|breaks|flaky|not ok|[✖✕×●]|not pass/i;
/** How test runners mark the line that names a failed test. */
const FAILED = 'not ok|FAIL|ERROR|✖|✕|×|●|^ *[0-9]+\\) ';

interface NamedTest {
  name: string;
  /** Narrows the test command to it. */
  filter: string;
}

const escaped = (text: string) => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');

function filterFor(
  { name, file, runner }: TestRun['tests'][number],
  leaf: string,
  { test = '', workdir }: Config,
): string {
  if (/[;&|]|--workspaces/.test(test)) return '';
  const dashes = test.startsWith('npm ') && !test.includes(' -- ') ? ' --' : '';
  const inWorkdir = workdir === '.' ? file : file?.slice(workdir.length + 1);
  if (runner === 'pytest' && inWorkdir && /pytest(?: -\S+)*$/.test(test))
    return ` ${quote([inWorkdir, ...name.split(' › ')].join('::'))}`;
  if (runner === 'Jest' || runner === 'Vitest') return `${dashes} -t ${quote(escaped(leaf))}`;
  return runner === 'Mocha' ? `${dashes} --fgrep ${quote(leaf)}` : '';
}

/** The tests that the report names, failing ones first. Where only the output is known, the names on its failing lines. */
function namedTests({ tests, run }: TestRun, reportText: string, config: Config): NamedTest[] {
  const tokens = tokenize(reportText).filter(({ kind }) => kind !== 'sign');
  const marked = tokens.map(({ start, end }) => reportText.slice(start, end).replace(/^[`'"“‘]+|[`'"”’]+$/g, ''));
  const setOff = new Set(
    marked.filter((text) => /[ _]|[a-z][A-Z]/.test(text)).flatMap((text) => text.split(/::| [>›] /)),
  );
  if (tests.length === 0) {
    const lines = run.output.split('\n').filter((line) => new RegExp(FAILED).test(line));
    const names = [...setOff].filter((name) => name.length > 4 && lines.some((line) => line.includes(name)));
    return names.map((name) => ({
      name,
      filter: /^go test /.test(config.test ?? '') ? ` -run ${quote(`^${name}$`)}` : '',
    }));
  }
  return tests
    .map((test) => ({ test, leaf: test.name.split(' › ').at(-1) ?? '' }))
    .filter(
      ({ test, leaf }) =>
        setOff.has(leaf) || (test.status === 'failed' && leaf.length >= 8 && reportText.includes(leaf)),
    )
    .filter(({ test, leaf }) => test.status !== 'skipped' && !leaf.includes('\n'))
    .sort(
      (a, b) =>
        Number(b.test.status === 'failed') - Number(a.test.status === 'failed') || b.leaf.length - a.leaf.length,
    )
    .map(({ test, leaf }) => ({ name: leaf, filter: filterFor(test, leaf, config) }));
}

function scriptFor(title: string, { name, filter }: NamedTest, { test, workdir }: Config): string {
  // The name must end there, or it could be the start of another test's. With `ERROR: ` pytest says that it has none.
  const line = `(^|[^[:alnum:]_])${escaped(name)}($|[^ [:alnum:]_]| [^[:alpha:]]| FAIL| ERROR)`;
  return `${scriptHead(title)}${workdir === '.' ? '' : `cd ${quote(workdir)} || exit ${CANNOT_TELL}\n`}output=$({ ${test}${filter}; } 2>&1)
status=$?
printf '%s\\n' "$output"

lines=$(printf '%s\\n' "$output" | grep -E -e ${quote(line)} | grep -vE '^ERROR: ')
printf '%s\\n' "$lines" | grep -qE ${quote(FAILED)} && [ "$status" -ne 0 ] && exit 1
# It passed if the runner says so, or if the test exists and nothing failed.
printf '%s\\n' "$lines" | grep -qiE '# *(skip|todo)|skipped' && exit ${CANNOT_TELL}
printf '%s\\n' "$lines" | grep -qE '(^| )ok( |$)|PASS|✔|✓' && exit 0
[ "$status" -eq 0 ] && git grep -qF -e ${quote(name.replace(/\[.*\]$/, ''))} && exit 0
exit ${CANNOT_TELL}
`;
}

/** Null if the report names no test of the project. */
export async function reproduceByTest(
  { workspace, recorder }: JobContext,
  title: string,
  reportText: string,
): Promise<{ script: string; fails: boolean } | null> {
  const { config, base } = workspace;
  if (!config.test || !SPEAKS_OF_TESTS.test(reportText) || !SPEAKS_OF_FAILURE.test(reportText)) return null;
  showProgress(recorder, 'Looking for a test that the report names');
  const found = await workspace.withCheckout({ commit: base, quiet: true }, async (checkout) => {
    const suite = await runTests(workspace, checkout, { label: "The project's tests", quiet: true });
    const [named] = namedTests(suite, reportText, config);
    if (!named) return null;
    for (const filter of new Set([named.filter, ''])) {
      const script = scriptFor(title, { ...named, filter }, config);
      const { reading } = await runReproducer(
        workspace,
        checkout,
        { script, reportText },
        { label: named.name, quiet: true },
      );
      if (reading !== 'broken') return { script, fails: reading === 'present' };
    }
    return null;
  });
  return found.ok ? found.value : null;
}
