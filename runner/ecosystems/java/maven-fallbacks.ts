import { quote } from '@/runner/sandbox/shell';
import type { Fallback } from '../kit/project/capability';

const CHECKS =
  'enforcer checkstyle spotless.check spotless.apply rat license formatter impsort fmt animal.sniffer maven.gitcommitid';
const SKIP_CHECKS = CHECKS.split(' ').map((name) => `-D${name}.skip`);
const CHECK_FAILED =
  /Failed to execute goal \S*(?:enforcer|checkstyle|spotless|rat-|license|format|impsort|fmt|sniffer|git-commit)/;

const FOR_JAVA_8 = ['source', 'target', 'release'].map((name) => `-Dmaven.compiler.${name}=8`);
const TOO_OLD = /(?:Source|Target) option (?:1\.)?[5-7] is no longer supported|release version [5-7] not supported/;

/** Maven reads `.mavenrc` at each start, and the home folder is kept. A command that asks for the checks still gets them. */
function withOptions(options: string[]): string {
  const line = `case "$*" in *:check*|*verify*) ;; *) MAVEN_OPTS="$MAVEN_OPTS ${options.join(' ')}";; esac`;
  return `echo ${quote(line)} >> ~/.mavenrc`;
}

export const mavenFallbacks = (setup: string): Fallback[] => [
  {
    when: TOO_OLD,
    command: `${withOptions(FOR_JAVA_8)} && ${setup}`,
    caveat: 'The code is compiled for Java 8.',
  },
  {
    when: CHECK_FAILED,
    command: `${withOptions(SKIP_CHECKS)} && ${setup}`,
    caveat: 'Maven leaves out the checks of style, licences and versions.',
  },
];
