import type { Notation } from '@/runner/ecosystems/kit/reproduce/notation';

const UNWRAPPED = /^called `Result::unwrap\(\)` on an `Err` value: /;
const PANIC =
  /^[\s>]{0,12}(?:thread (?:'[^'\n]{0,300}' )?(?:\(\d{1,12}\) )?)?panicked at (?:'(.{0,2000})', \S{1,300}$|(\S{1,300}?):(\d{1,7})(?::\d{1,5})?:\s{1,4}(.{0,2000}))/m;

/** The first panic in some output, in the form of any release. */
export function panicIn(output: string) {
  const [found, old, file = '', line, message] = PANIC.exec(output) ?? [];
  if (found) return { file, line: Number(line), message: (old ?? message ?? '').trim().replace(UNWRAPPED, '') };
  return /^thread '.{0,300} has overflowed its stack/m.test(output)
    ? { file: '', line: 0, message: 'stack overflow' }
    : null;
}

export const notation = {
  statement:
    /^(?:use \w{1,80}(?:::.{1,300})?;$|(?:pub |async ){0,2}fn \w{1,80}[(<].{0,300}[{}]$|#\[test\]|let (?:mut )?\w{1,80}(?:: [^=]{1,200})? = .{1,2000};|assert(?:_eq|_ne)?!\()/,
  typicalCall: /^\s{0,20}(?:e?println|dbg)!\(/,
  runsFile: /^cargo (r|run)(?: -q| --quiet| --release){0,2}$/,
  products: ['rust', 'rustc', 'cargo'],
  nothing: ['None'],
  booleans: ['true', 'false'],
  traceHead: /^thread '[^'\n]{0,300}'(?: \(\d{1,12}\))? (?:panicked at|has overflowed)/,
  errorIn(output) {
    const panic = panicIn(output);
    return panic && { name: null, message: panic.message };
  },
  showsResult: /\b(?:println|dbg)!/,
} satisfies Notation;

const BEFORE_OUTPUT = /^(?:.*\n){0,200}? {0,12}Running `.*\n/;
const PLAYGROUND_HEADING = /^-{0,60} ?Standard (?:Error|Output) ?-{0,60}$\n{0,3}/gm;
const DEBUGGED = /^\[\S{1,300}\.rs:[\d:]{1,16}\] .{1,300}? = (.*(?:\n {4}.*)*(?:\n[)\]}]$)?)/gm;

/** `dbg!` names the place and the expression, and spreads the value over several lines. */
const inOneLine = (value: string) =>
  value
    .split('\n')
    .map((line) => line.trim())
    .join('\n')
    .replace(/,\n(?=[)\]])|(?<=[([])\n/g, '')
    .replace(/,\n(?=\})|\n/g, ' ');

export function plainOutput(output: string, code: string): string {
  const plain = output.replace(BEFORE_OUTPUT, '').replace(PLAYGROUND_HEADING, '');
  return code.includes('dbg!') ? plain.replace(DEBUGGED, (_, value: string) => inOneLine(value)) : plain;
}
