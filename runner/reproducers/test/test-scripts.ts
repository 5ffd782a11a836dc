/** Reproducers that run the project's test command and heed one test. A test's name is only ever a quoted word. */
import { posix } from 'node:path';
import { WHOLE_FILE } from '@/lib/domain/investigation/test-reports/status';
import { languagesWith } from '@/runner/ecosystems';
import { CANNOT_TELL, scriptHead } from '@/runner/ecosystems/kit/reproduce/heredoc';
import { escapePattern } from '@/runner/ecosystems/kit/reproduce/source-text';
import type { Config } from '@/runner/ecosystems/kit/workspace';
import { asOperand, quote } from '@/runner/sandbox/shell';
import { frameworkNamed } from '@/runner/test-frameworks';
import type { TestTarget } from '@/runner/test-frameworks/test-framework';
import type { SuiteRun } from '../kind';

/** How test runners mark the line that names a failed test. */
export const FAILED = 'not ok|FAIL|ERROR|✖|✕|×|●|^ *[0-9]+\\) ';
const SKIPPED = '# *(skip|todo|SKIP|TODO)|SKIPPED|--- SKIP|○ skipped|\\.\\.\\. (skipped|ignored)|↓';

/** With no runner, only the test command's output is known. */
export type NamedTest = SuiteRun['tests'][number] | { name: string; file: null; runner: null };

export const leafOf = (name: string) => name.split(' › ').at(-1) ?? '';

/** Arguments that narrow the command to the test, the narrowest first. */
function filtersFor({ name, runner }: NamedTest, target: TestTarget, command: string): string[] {
  if (/[;&|]/.test(command)) return [];
  const oneTest = frameworkNamed(runner)?.oneTest;
  if (oneTest) return oneTest.filters?.(target, command) ?? [];
  return languagesWith('commandLine').flatMap(({ testFilter }) => testFilter?.(command, name) ?? []);
}

/** What the line with the test's result holds. */
function shownName({ name, file, runner }: NamedTest, target: TestTarget): string {
  if (name === WHOLE_FILE) return posix.basename(file ?? '');
  const framework = frameworkNamed(runner);
  return framework?.oneTest?.shownName?.(target) ?? framework?.titleOf?.(name) ?? leafOf(name);
}

/** A line that starts with `ERROR: ` may name the test only to say that there is none. */
function readingScript(named: NamedTest, target: TestTarget, command: string): string {
  const shown = shownName(named, target);
  // The name must end there, or it could be the start of another test's.
  const line = `(^|[^[:alnum:]_])${escapePattern(shown)}($|[^ [:alnum:]_]| [^[:alpha:]]| FAIL| ERROR)`;
  const inSource = named.name === WHOLE_FILE ? '' : leafOf(shown.replace(/\[.*\]$/, '').replaceAll('::', ' › '));
  const exists = inSource ? `git grep -qF -e ${quote(inSource)}` : `git ls-files | grep -qF -e ${quote(shown)}`;
  const setUp = frameworkNamed(named.runner)?.oneTest?.setUp ?? '';
  return `${setUp}output=$({ ${command}; } 2>&1)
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
  const { name, file, runner } = named;
  const names = name === WHOLE_FILE ? [] : name.split(' › ');
  const target = { names, file, path: file && asOperand(posix.relative(workdir, file)) };
  const own = frameworkNamed(runner)?.oneTest?.scripts?.(target, test) ?? [];
  const commands = [...filtersFor(named, target, test).map((filter) => `${test} ${filter}`), test];
  return [...own, ...commands.map((command) => readingScript(named, target, command))].map((body) => head + body);
}
