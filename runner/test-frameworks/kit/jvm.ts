/** What Maven and Gradle share: a JUnit report for each class, in the build folder of its module. */
import { posix } from 'node:path';
import { joinNames, WHOLE_FILE } from '@/lib/domain/investigation/test-reports/status';
import { CANNOT_TELL } from '@/runner/ecosystems/kit/reproduce/heredoc';
import { escapePattern } from '@/runner/ecosystems/kit/reproduce/source-text';
import { quote } from '@/runner/sandbox/shell';
import { readJUnitReport } from './read-junit';
import type { Planting, Reported, TestedProject, TestFramework, TestTarget } from '../test-framework';

/** The names under which the failure of a class's own set-up is reported. */
const WHOLE_CLASS = /^(?:|initializationError|classMethod|executionError)$/;

/** An argument with no text of its own shows its hash code, which differs from run to run. */
const read = (text: string) =>
  readJUnitReport(text, ({ classname, name }) =>
    joinNames([
      classname,
      WHOLE_CLASS.test(name) || name === classname ? WHOLE_FILE : name.replace(/@[\da-f]{5,8}\b/g, ''),
    ]),
  );

/** `adds` for `adds(String)[1]`. Empty for a display name. */
export const methodOf = (name: string) => /^[\p{L}_$][\p{L}\d_$]*(?=$|[([{])/u.exec(name)?.[0] ?? '';

export function spellings([className = '', name = '']: string[]): string[] {
  const [method, simple] = [methodOf(name), className.replace(/^.*[.$]/, '')];
  const qualified = [className, simple].flatMap((own) => [
    `${own}.${method}`,
    `${own}#${method}`,
    `${own} > ${method}`,
  ]);
  return method ? [...qualified, `${method}(${className})`] : [`${simple} > ${name}`];
}

function place(tests: Reported[], { files }: TestedProject, report: string): Promise<Reported[]> {
  const module = /^(.*\/|)(?:target|build)\//.exec(report)?.[1] ?? '';
  const found = new Map<string, string | null>();
  function fileOf(className: string): string | null {
    const stem = `/${className.replace(/\$.*/, '').replaceAll('.', '/')}.`;
    const paths = files.filter((path) => `/${path}`.includes(stem) && /\.(?:java|kt|groovy|scala)$/.test(path));
    return paths.find((path) => path.startsWith(`${module}src/`)) ?? paths[0] ?? null;
  }
  const placed = tests.map((test) => {
    const [className = ''] = test.name.split(' › ');
    if (!found.has(className)) found.set(className, fileOf(className));
    const file = found.get(className) ?? null;
    return { ...test, file, name: file && test.name.endsWith(WHOLE_FILE) ? WHOLE_FILE : test.name };
  });
  return Promise.resolve(placed);
}

const LIBRARIES = ['org.junit.jupiter.api', 'org.testng.annotations', 'org.junit'];

/** The test goes first in the file's own class, with the `@Test` of the file's library. JUnit 3 goes by its name. */
const planting: Planting = {
  files: /\.java$/,
  addFailingTest({ path, text }, name) {
    const opening = new RegExp(`^[\\w @]*\\bclass ${escapePattern(posix.basename(path, '.java'))}\\b[^{]*\\{`, 'm');
    // A class of parameterized tests imports no `Test`. One for JUnit 3 imports only `junit.framework`.
    const library = LIBRARIES.find((one) => text.includes(one.replace(/\.(?:api|annotations)$/, '')));
    const mark = library ? `@${library}.Test ` : '';
    const test = `${mark}public void test_${name}() { throw new AssertionError("A failure that Inquest planted"); }`;
    return text.replace(opening, (head) => `${head} ${test}`);
  },
};

export const JVM_TESTS = {
  read,
  place,
  planting,
} satisfies Partial<TestFramework>;

const inXml = (text: string) =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('"', '&quot;');

/** A reproducer's body that reads one test's result from the reports. `folders` is a shell pattern below its module. */
export function reportScript({ names, path }: TestTarget, command: string, folders: string): string {
  const [className = '', ...rest] = names;
  const module = /^(.*\/|)src\//.exec(path ?? '')?.[1] ?? '';
  const reports = `${quote(`./${module}`)}${folders}/TEST-*.xml`;
  return `rm -f ${reports}
(
${command}
)
# The report of the test decides. With none, as when the code does not compile, there is no answer.
cat ${reports} 2>/dev/null | CLASS=${quote(` classname="${inXml(className)}"`)} NAME=${quote(` name="${inXml(rest.join(' › '))}"`)} awk '
  /^[ \\t]*<testcase / { own = index($0, ENVIRON["CLASS"]) && index($0, ENVIRON["NAME"]); ran += own }
  /^[ \\t]*<system-/ { own = 0 }
  own && /^[ \\t]*<(failure|error)/ { failed = 1 }
  own && /^[ \\t]*<skipped/ { ran-- }
  END { exit failed ? 1 : (ran > 0 ? 0 : ${CANNOT_TELL}) }'
`;
}
