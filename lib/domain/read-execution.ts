export interface Execution {
  exitCode: number | null;
  signal: string | null;
  timedOut: boolean;
  output: string;
}

export type ReproducerReading = { reading: 'present' | 'absent' } | { reading: 'broken'; reason: string };

/** Output which shows that the script never got as far as the bug. */
const NOT_THE_BUG: readonly (readonly [RegExp, string])[] = [
  [/^(?:Error(?: \[\w+\])?: )?Cannot find (?:module|package) '[^'\n]{1,300}'/m, 'A module is missing'],
  [/^(?:ModuleNotFoundError|ImportError): [^\n]{1,300}/m, 'A module is missing'],
  [/^\S{1,300}: (?:line )?(?:\d+: )?[^\s:]{1,200}: (?:command )?not found$/m, 'A command is missing'],
  [/^npm (?:ERR!|error) Missing script[^\n]{0,200}/m, 'A package script is missing'],
  [/^Could not find '[^'\n]{1,300}'$/m, 'A test file is missing'],
  [/^No test files found[^\n]{0,200}|^No tests found[^\n]{0,200}/m, 'No test was found'],
  [/^\S{1,300}: (?:line )?\d+: syntax error[^\n]{0,200}/im, 'The script has a syntax error'],
  [
    /^(?:\[stdin\]|\[eval\]|\S{0,300}(?:\[eval1\]|reproducer(?:\.\w+)?)):\d+\n(?:[^\n]{0,1000}\n){1,5}SyntaxError: [^\n]{0,200}/m,
    'The script has a syntax error',
  ],
  [
    /^ {2}File "(?:<stdin>|<string>|[^"\n]{0,300}reproducer(?:\.\w+)?)", line \d+\n(?:[^\n]{0,1000}\n){1,3}(?:Syntax|Indentation|Tab)Error: [^\n]{0,200}/m,
    'The script has a syntax error',
  ],
  [
    /^ReferenceError: \S{1,200} is not defined[^\n]{0,200}(?=\n {4}at (?:\S{1,100} \()?(?:\[stdin\]|\[eval\]|\S{0,300}(?:\[eval1\]|reproducer(?:\.\w+)?)):)/m,
    'The script uses a name that it never defines',
  ],
];

const COLOUR_CODE = /\p{Cc}\[[\d;]{0,30}m/gu;

const lastLine = (text: string) => text.slice(text.lastIndexOf('\n') + 1).trim();

/**
 * Exit 1 means that the bug is present and exit 0 that it is absent; everything else is a broken reproducer.
 * So is an exit 1 that is plainly something else, unless the report quotes that very error: then it is the bug.
 */
export function readExecution(run: Execution, reportText: string): ReproducerReading {
  if (run.timedOut) return { reading: 'broken', reason: 'It did not end within its time limit.' };
  if (run.exitCode === null) return { reading: 'broken', reason: `It was ended by ${run.signal ?? 'a signal'}.` };
  if (run.exitCode === 0) return { reading: 'absent' };
  const output = run.output.replace(COLOUR_CODE, '');
  for (const [pattern, cause] of NOT_THE_BUG) {
    const quote = lastLine(pattern.exec(output)?.[0] ?? '');
    if (quote && !reportText.includes(quote.replace(/^Error(?: \[\w+\])?: /, ''))) {
      return { reading: 'broken', reason: `${cause}: ${quote}` };
    }
  }
  if (run.exitCode === 1) return { reading: 'present' };
  return { reading: 'broken', reason: `It exited with ${run.exitCode}; only 1 (bug present) and 0 (absent) count.` };
}
