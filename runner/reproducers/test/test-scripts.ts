/** Reproducers that run the project's test command and heed one test. A test's name is only ever a quoted word. */
import { posix } from 'node:path';
import type { Config } from '@/runner/ecosystems/kit/workspace';
import { WHOLE_FILE, type TestResult } from '@/runner/engine/suite/types';
import { quote } from '@/runner/sandbox/shell';
import { CANNOT_TELL, scriptHead } from '@/runner/ecosystems/kit/reproduce/heredoc';
import { nodeTestScript } from './node-test-script';

/** How test runners mark the line that names a failed test. */
export const FAILED = 'not ok|FAIL|ERROR|✖|✕|×|●|^ *[0-9]+\\) ';
const SKIPPED = '# *(skip|todo|SKIP|TODO)|SKIPPED|--- SKIP|○ skipped|\\.\\.\\. (skipped|ignored)|↓';

/** With no runner, only the test command's output is known. */
export type NamedTest = TestResult | { name: string; file: null; runner: null };

const escaped = (text: string) => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');

export const leafOf = (name: string) => name.split(' › ').at(-1) ?? '';

/** Arguments that narrow the command to the test, the narrowest first. */
function filtersFor({ name, file, runner }: NamedTest, { test = '', workdir }: Config): string[] {
  if (/[;&|]|--workspaces/.test(test)) return [];
  const dashes = test.startsWith('npm ') && !test.includes(' -- ') ? ' --' : '';
  const names = name === WHOLE_FILE ? [] : name.split(' › ');
  const path = file && posix.relative(workdir, file).replace(/^-/, './-');
  if (runner === 'pytest') {
    return path && /pytest(?: -\S+)*$/.test(test) ? [` ${quote([path, ...names].join('::'))}`] : [];
  }
  if (runner === 'Jest' || runner === 'Vitest') {
    const verbose = `${dashes} ${runner === 'Jest' ? '--verbose' : '--reporter=verbose'}`;
    const named = names.length > 0 ? ` -t ${quote(`^ ?${names.map(escaped).join('( >)? ')}$`)}` : '';
    return [...(path ? [`${verbose} ${quote(path)}${named}`] : []), verbose + named];
  }
  if (runner === 'Mocha') return [`${dashes} --grep ${quote(`^${escaped(names.join(' '))}$`)}`];
  const pattern = name.split('/').map((part) => `^${escaped(part)}$`);
  return test.startsWith('go test ') ? [` -v -run ${quote(pattern.join('/'))}`] : [];
}

/** What the line with the test's result holds. */
function shownName({ name, file, runner }: NamedTest): string {
  if (name === WHOLE_FILE) return posix.basename(file ?? '');
  if (runner === 'pytest') return [posix.basename(file ?? ''), ...name.split(' › ')].join('::');
  return runner === 'unittest' ? (name.split('.').at(-1) ?? '') : leafOf(name);
}

function readingScript(named: NamedTest, command: string): string {
  // The name must end there, or it could be the start of another test's. With `ERROR: ` pytest says that it has none.
  const line = `(^|[^[:alnum:]_])${escaped(shownName(named))}($|[^ [:alnum:]_]| [^[:alpha:]]| FAIL| ERROR)`;
  const inSource =
    named.name === WHOLE_FILE
      ? ''
      : leafOf(
          shownName(named)
            .replace(/\[.*\]$/, '')
            .replaceAll('::', ' › '),
        );
  const exists = inSource
    ? `git grep -qF -e ${quote(inSource)}`
    : `git ls-files | grep -qF -e ${quote(shownName(named))}`;
  // -rA has pytest name the tests that passed, too.
  const options = named.runner === 'pytest' ? 'export PYTEST_ADDOPTS="$PYTEST_ADDOPTS -rA"\n' : '';
  return `${options}output=$({ ${command}; } 2>&1)
status=$?
printf '%s\\n' "$output"

plain=$(printf '%s\\n' "$output" | sed "s/$(printf '\\033')\\[[0-9;]*m//g")
named=$(printf '%s\\n' "$plain" | grep -E -e ${quote(line)} | grep -vE '^ERROR: (not found|file or)')
lines=$(printf '%s\\n' "$named" | grep -vE ${quote(SKIPPED)})
printf '%s\\n' "$lines" | grep -qE ${quote(FAILED)} && [ "$status" -ne 0 ] && exit 1
# It passed if the runner says so, or if the test exists, was not skipped, and nothing failed.
printf '%s\\n' "$lines" | grep -qE '(^| )ok( |$)|PASS|✔|✓' && exit 0
[ "$status" -eq 0 ] && [ "$lines" = "$named" ] && ${exists} && exit 0
exit ${CANNOT_TELL}
`;
}

/** The quickest first. The last runs the whole suite, which a test may need in order to fail. */
export function scriptsFor(title: string, named: NamedTest, config: Config): string[] {
  const { test = '', workdir } = config;
  const head = scriptHead(title) + (workdir === '.' ? '' : `cd ${quote(workdir)} || exit ${CANNOT_TELL}\n`);
  const overheard =
    named.runner === 'node:test' && named.file ? [true, false].map((alone) => nodeTestScript(named, test, alone)) : [];
  const read = [...filtersFor(named, config), ''].map((filter) => readingScript(named, test + filter));
  return [...overheard, ...read].map((body) => head + body);
}
