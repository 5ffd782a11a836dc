/** The failures in what the test runners of Python, Go, Rust and Java print for people. */
import { failureOf, type Failure } from './failure';
import { splitPythonName } from './from-junit';
import { blocksOf } from './log-blocks';

const PYTEST_SECTION = /^_{1,100} (?:ERROR (?:collecting|at \w+ of) )?([^_ ].*?|_\w.*?) _{1,100}$/;
/** A parameter may hold anything, so the name ends at the first bracket that the message or the line's end follows. */
const PYTEST_SUMMARY = /^(?:FAILED|ERROR) (\S+?\.py)(?:::([^\s[]+)(\[.*?\])?)?(?: - (.*))?$/;

export function pytestFailures(lines: readonly string[]): Failure[] {
  const sections = blocksOf(lines, PYTEST_SECTION, /^={3,} |^-{3,} (?:generated|coverage)/);
  const outputs = new Map(sections.map(({ heading: [, name], body }) => [name, body]));
  return blocksOf(lines, PYTEST_SUMMARY, /^/).map(({ heading: [, file, path, parameter = '', message = ''] }) => {
    const names = path?.split('::') ?? [];
    const output = outputs.get(path ? names.join('.') + parameter : file) ?? [message];
    return failureOf(file, [...names.slice(0, -1), (names.at(-1) ?? '') + parameter], output);
  });
}

export function unittestFailures(lines: readonly string[]): Failure[] {
  const blocks = blocksOf(lines, /^(?:FAIL|ERROR): ([\w.]+) \(([\w.]+)\)/, /^={60,}$|^Ran \d+ tests? in /);
  return blocks.map(({ heading: [, name = '', place = ''], body }) => {
    const output = body.filter((line) => !/^-{60,}$/.test(line));
    if (place.startsWith('unittest.loader.')) return failureOf(splitPythonName(name).file, [], output);
    const { file, classes } = splitPythonName(place);
    return failureOf(file, [...new Set([...classes, name])], output);
  });
}

export function goFailures(lines: readonly string[]): Failure[] {
  const ends = /^ *--- (?:PASS|SKIP)|^(?:FAIL|PASS|ok|=== )/;
  // With -v a test's output comes after its start, and not after its result.
  const early = new Map(blocksOf(lines, /^=== RUN +(\S+)$/, /^ *--- /).map(({ heading, body }) => [heading[1], body]));
  const failed = blocksOf(lines, /^ *--- FAIL: (\S+) \([\d.]+s\)$/, ends);
  const parents = new Set(failed.map(({ heading: [, name = ''] }) => name.replace(/\/[^/]*$|^[^/]*$/, '')));
  return failed
    .filter(({ heading: [, name = ''] }) => !parents.has(name))
    .map(({ heading: [, name = ''], body }) => failureOf(null, [name], [...(early.get(name) ?? []), ...body]));
}

export const cargoFailures = (lines: readonly string[]): Failure[] =>
  blocksOf(lines, /^---- (\S+)(?: - (.*?) ?\(line \d+\))? stdout ----$/, /^failures:$/).map(
    ({ heading: [, name = '', item], body }) =>
      item === undefined ? failureOf(null, [name], body) : failureOf(name, [`${item} (doc test)`], body),
  );

/** Surefire writes `Class.method` or, in older versions, `method(Class)` or the method alone. */
const SUREFIRE = /^(?:\[ERROR\] )?(?!Tests run: )(\S.*?)(?: --)? +Time elapsed: .* <<< (?:FAILURE|ERROR)!$/;

export const surefireFailures = (lines: readonly string[]): Failure[] =>
  blocksOf(lines, SUREFIRE, /^\[[A-Z]+\]|^Results ?:/).map(({ heading: [, name = ''], body }) => {
    const [, method, inBrackets] = /^([^(]+)\(((?:\w+\.)+[\w$]+)\)$/.exec(name) ?? [];
    const [, className = '', rest = name] = /^([\w.$]+)\.(\w+(?:[([{].*)?)$/.exec(name) ?? [];
    return failureOf(null, method && inBrackets ? [inBrackets, method] : [className, rest], body);
  });

export const gradleFailures = (lines: readonly string[]): Failure[] =>
  blocksOf(lines, /^([\w.$]+) > (.+) FAILED$/, /^\S/).map(({ heading: [, className = '', name = ''], body }) =>
    failureOf(null, [className, ...name.split(' > ')], body),
  );
