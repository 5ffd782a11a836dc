import { oneLine, shorten } from '@/lib/domain/text/clip';
import { failureOf, type Failure } from './failure';

/** How a test runner says that it has finished. */
const TESTS_PASSED =
  /^(?: *Tests:? +(?:\d+ (?:skipped|todo), )*\d+ passed|[ℹ#] fail +0$|ok \d|1\.\.\d+$|=* ?\d+ passed\b.* in [\d.]+s|OK(?: \(.*\))?$|ok {1,8}\t|test result: ok| {2}\d+ passing)/;

/** The most specific first: what a compiler or a runtime says, and then what the tools around it do. */
const ERRORS = [
  /\berror(?: [A-Z]{1,5}\d+|\[\w+\])?: |^\s{0,20}\d+:\d+ +error |^[\w.]{0,100}(?:Error|Exception)(?: \[\w+\])?: |^panic: |^Bail out!/,
  /^(?:npm (?:ERR!|error) |make(?:\[\d+\])?: \*\*\* |fatal: |\[?(?:ERROR|FATAL)\b|FAIL(?:ED|URE)?\b|BUILD FAILED)/,
  /^##\[error\]|command not found|Segmentation fault|exit(?:ed with)? (?:code|status) [1-9]/i,
];

const AROUND = { before: 15, after: 60 };
const MAX_LINE_LENGTH = 500;

export const showsPassedTests = (lines: readonly string[]) =>
  lines.some((line) => TESTS_PASSED.test(line.slice(0, MAX_LINE_LENGTH)));

/** The first error of a log that names no failing test. Errors that passing tests printed do not count. */
export function brokenStep(lines: readonly string[]): Failure | null {
  const starts = lines.map((line) => line.slice(0, MAX_LINE_LENGTH));
  const from = starts.findLastIndex((line) => TESTS_PASSED.test(line)) + 1;
  for (const error of ERRORS) {
    const at = starts.findIndex((line, index) => index >= from && error.test(line));
    if (at < 0) continue;
    const name = shorten(oneLine(starts[at]?.replace('##[error]', '') ?? ''), 200);
    return { ...failureOf(null, [], lines.slice(Math.max(from, at - AROUND.before), at + AROUND.after)), name };
  }
  return null;
}
