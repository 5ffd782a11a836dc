import { quote } from '@/runner/sandbox/shell';
import { JVM_TESTS, methodOf, reportScript, spellings } from '../kit/jvm';
import { isOneCommand } from '../kit/verdict-script';
import type { TestFramework, TestTarget } from '../test-framework';

/** A module needs no build file of its own, so any folder with sources may be one. */
function folders(files: string[]): string[] {
  if (!files.some((path) => /\.gradle(?:\.kts)?$/.test(path))) return [];
  const modules = files.flatMap((path) => /^(.*?\/|)(?:src\/|[^/]+\.gradle(?:\.kts)?$)/.exec(path)?.[1] ?? []);
  return [...new Set(modules)].map((module) => `${module}build/test-results`);
}

function scripts(target: TestTarget, command: string): string[] {
  const [className = '', name = ''] = target.names;
  if (!name) return [];
  const filters = [...(methodOf(name) ? [`${className}.${methodOf(name)}`] : []), className];
  // A module that has no such test fails, and must not stop the one that has it.
  const goOn = command.includes('--continue') ? '' : ' --continue';
  const isPlain = isOneCommand(command) && /\bgradlew? .*test$/i.test(command);
  const narrowed = isPlain ? filters.map((filter) => `${command} --tests ${quote(filter)}${goOn}`) : [];
  return [...narrowed, command].map((line) => reportScript(target, line, 'build/test-results/*'));
}

export const gradle: TestFramework = {
  name: 'Gradle',
  ...JVM_TESTS,
  ownReports: { folders, paths: /\/TEST-[^/]*\.xml$/ },
  goingOn: {
    isNeeded: ({ command, files }) => !command.includes('--continue') && folders(files).length > 1,
    setUp: 'export GRADLE_OPTS="$GRADLE_OPTS -Dorg.gradle.continue=true"\n',
  },
  oneTest: { scripts, spellings, keyword: 'gradlew' },
};
