import type { Notation } from '@/runner/ecosystems/kit/reproduce/notation';

const PANIC = /^[ \t]{0,12}(?:panic|fatal error): (.{1,2000}?)(?: \[recovered[^\]\n]{0,20}\])?$/m;

export const panicIn = (output: string) => PANIC.exec(output)?.[1] ?? null;

export const notation = {
  statement:
    /^(?:package \w{1,80}$|func [\w(].{0,300}[{}]$|\w{1,80}(?:, \w{1,80}){0,4} := \S|type \w{1,80} struct ?\{)/,
  typicalCall: /^\s{0,20}fmt\.Print(?:f|ln)?\(/,
  runsFile: /^go run (?:\.\/)?([\w.-]{1,80}\.(go))$/,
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
