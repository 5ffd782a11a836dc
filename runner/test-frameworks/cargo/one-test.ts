import { posix } from 'node:path';
import { escapePattern } from '@/runner/ecosystems/kit/reproduce/source-text';
import { quote } from '@/runner/sandbox/shell';
import { isOneCommand, verdictScript } from '../kit/verdict-script';
import type { OneTest, TestTarget } from '../test-framework';
import { DOC_TEST } from './read-output';

const PLAIN = /^((?:\w+=\S* )*cargo (?:\+\S+ )?)(?:test|t|nextest run)\b/;
/** The flags that decide what is compiled and how it runs, as opposed to which tests do. */
const BUILD_FLAGS =
  / (?:--(?:all-features|no-default-features|release|locked|offline|frozen)(?= |$)|(?:--features|-F|--target)[ =](?:"[^"]*"|'[^']*'|\S+))/g;
const HARNESS_FLAGS = / --(?:(?:include-)?ignored|test-threads[ =]\d+)/g;

/** The narrowest first. */
function targetsOf(path: string): string[] {
  const own = /(?:^|\/)src\//.test(path) ? null : /(?:^|\/)tests\/([^/.]+)/.exec(path)?.[1];
  return [own ? quote(`--test=${own}`) : '--lib', '--tests'];
}

function scripts({ names, path }: TestTarget, command: string): string[] {
  if (names.length === 0 || !path) return [];
  const name = names.join('::');
  const item = name.endsWith(DOC_TEST) ? name.slice(0, -DOC_TEST.length) : null;
  const shown =
    item === null
      ? escapePattern(name)
      : `[^ ]*${escapePattern(posix.basename(path))} - ${escapePattern(item)}\\(line [0-9]+\\)`;
  const result = `^test ${shown}( - [a-z ]+)? \\.\\.\\. `;
  const lines = { failed: `${result}FAILED`, passed: `${result}ok` };
  const whole = verdictScript(command, lines);
  const cargo = isOneCommand(command) ? PLAIN.exec(command)?.[1] : null;
  if (!cargo) return [whole];

  const kept = (flags: RegExp) => command.match(flags)?.join('') ?? '';
  const filter = item === null ? `--exact ${quote(name)}` : quote(item.split(/[ <]/, 1).join(''));
  // Cargo tests the package in whose folder it is.
  const alone = (target: string) =>
    `cd ${quote(`./${posix.dirname(path)}`)} && ${cargo}test --no-fail-fast${kept(BUILD_FLAGS)} ${target} --${kept(HARNESS_FLAGS)} ${filter}`;
  const crashed = ['^running 1 test$', 'exit successfully: .*signal: (4|6|11),'];
  const targets = item === null ? targetsOf(path) : ['--doc'];
  return [...targets.map((target) => verdictScript(alone(target), { ...lines, crashed })), whole];
}

export const oneTest: OneTest = {
  scripts,
  shownName: ({ names }) => names.join('::'),
  spellings: (names) =>
    names[0]?.endsWith(DOC_TEST)
      ? [`- ${names[0].replace(DOC_TEST, '(line')}`]
      : names.slice(0, -1).map((_, at) => names.slice(at).join('::')),
};
