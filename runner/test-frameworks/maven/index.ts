import { posix } from 'node:path';
import { quote } from '@/runner/sandbox/shell';
import { JVM_TESTS, methodOf, reportScript, spellings } from '../kit/jvm';
import { isOneCommand } from '../kit/verdict-script';
import type { GoingOn, TestFramework, TestTarget } from '../test-framework';

const modulesIn = (files: string[]) => files.filter((path) => posix.basename(path) === 'pom.xml').map(posix.dirname);
/** Failsafe's own pattern for the classes that it runs. */
const INTEGRATION_TEST = /(?:^|[./])(?:IT\w*|\w*IT|\w*ITCase)(?:\.java)?$/;

const goingOn: GoingOn = {
  isNeeded({ command, stdout, files }) {
    // A quiet run has no summary.
    const skipsModules = stdout.includes('BUILD FAILURE')
      ? /\.{2} SKIPPED$/m.test(stdout)
      : modulesIn(files).length > 1;
    const verifies = /\b(?:verify|install)\b/.test(command) && files.some((path) => INTEGRATION_TEST.test(path));
    return skipsModules || (verifies && !/failsafe\S+:integration-test/.test(stdout));
  },
  setUp: 'export MAVEN_OPTS="$MAVEN_OPTS -Dmaven.test.failure.ignore=true"\n',
};

function scripts(target: TestTarget, command: string): string[] {
  const [className = '', name = ''] = target.names;
  if (!name) return [];
  // JUnit 4 puts a parameter's number behind the method's name.
  const filter = quote(methodOf(name) ? `${className}#${methodOf(name)}${name.includes('[') ? '*' : ''}` : className);
  const chosen = INTEGRATION_TEST.test(className) ? [`-Dtest=none -Dit.test=${filter}`] : [];
  const elsewhere =
    '-DfailIfNoTests=false -Dsurefire.failIfNoSpecifiedTests=false -Dfailsafe.failIfNoSpecifiedTests=false';
  const narrowed = [...chosen, `-Dtest=${filter}`].map((flags) => `${command} ${flags} ${elsewhere}`);
  const whole = goingOn.setUp + command;
  const isPlain = isOneCommand(command) && /\bmvn[wd]? /.test(command);
  return [...(isPlain ? narrowed : []), whole].map((line) => reportScript(target, line, 'target/*-reports'));
}

/** `-Dtest` overrules what a POM says about which tests run, so it is used only where the default patterns hold. */
const selecting: TestFramework['selecting'] = async ({ path }, command, { files, read }) => {
  const name = /\/(\w+Test)\.java$/.exec(path)?.[1];
  if (!name || !isOneCommand(command) || !/\bmvn[wd]? /.test(command) || command.includes('-Dtest')) return null;
  const poms = await Promise.all(modulesIn(files).map((module) => read(posix.join(module, 'pom.xml'))));
  const plugins = poms.flatMap((pom) => pom.split(/<\/?plugin>/)).filter((part) => part.includes('maven-surefire'));
  if (plugins.some((plugin) => /<(?:(?:in|ex)cludes|suiteXmlFiles|test>)/.test(plugin))) return null;
  return `${command} -Dtest=${name} -DfailIfNoTests=false -Dsurefire.failIfNoSpecifiedTests=false`;
};

export const maven: TestFramework = {
  name: 'Maven',
  ...JVM_TESTS,
  ownReports: {
    folders: (files) =>
      modulesIn(files).flatMap((module) =>
        ['surefire', 'failsafe'].map((plugin) => posix.join(module, `target/${plugin}-reports`)),
      ),
    // TestNG writes its results a second time, in a folder below.
    paths: /-reports\/TEST-[^/]*\.xml$/,
  },
  goingOn,
  selecting,
  oneTest: { scripts, spellings, keyword: 'mvn' },
};
