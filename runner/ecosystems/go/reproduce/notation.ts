import type { Notation } from '@/runner/ecosystems/kit/reproduce/notation';

const PANIC = /^[ \t]{0,12}(?:panic|fatal error): (.{1,2000}?)(?: \[recovered[^\]\n]{0,20}\])?$/m;

export const HARNESS_LINES =
  /^(?:=== (?:RUN|NAME|PAUSE|CONT) .*| {0,40}--- (?:PASS|FAIL): .*|PASS|FAIL|(?:ok {2}|FAIL)\t.*)$\n?/gm;

export const panicIn = (output: string) => PANIC.exec(output)?.[1] ?? null;

export const notation = {
  statement:
    /^(?:package \w{1,80}$|func [\w(].{0,300}[{}]$|\w{1,80}(?:, \w{1,80}){0,4} := \S|type \w{1,80} struct ?\{)/,
  typicalCall: /^\s{0,20}fmt\.Print(?:f|ln)?\(/,
  runsFile: /^go run (?:\.\/)?([\w.-]{1,80}\.(go)|\.)$/,
  products: ['go', 'golang'],
  nothing: ['nil'],
  booleans: ['true', 'false'],
  traceHead: /^(?:panic: |fatal error: |runtime: goroutine stack exceeds)/,
  errorIn(output) {
    const message = panicIn(output);
    return message === null ? null : { name: null, message };
  },
  showsResult: /\bfmt\.Print|\bt\.(?:Error|Fatal)/,
} satisfies Notation;

const AROUND_OUTPUT = /^(?:go: (?:downloading|finding) .*|exit status \d{1,3}|Program exited\b.{0,20})$\n?/gm;
const LOG_TIME = /^\d{4}\/\d\d\/\d\d \d\d:\d\d:\d\d /gm;
const TEST_LOG = /^ {4}\w{1,80}_test\.go:\d{1,6}: /gm;

export function plainOutput(output: string, code: string): string {
  const plain = output.replace(AROUND_OUTPUT, '');
  const untimed = /\blog\.Print/.test(code) ? plain.replace(LOG_TIME, '') : plain;
  const logged = /\bt\.Log/.test(code) ? untimed.replace(HARNESS_LINES, '').replace(TEST_LOG, '') : untimed;
  return logged === output ? output : logged.trimEnd();
}
