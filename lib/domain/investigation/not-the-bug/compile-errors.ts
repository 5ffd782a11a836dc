/** What compilers and build tools say of code that does not compile. */
export const COMPILE_ERRORS = [
  /^FAIL\t\S{1,300} \[(?:build|setup) failed\]$/m,
  /(?<=^# [^\n]{1,600}\n)\S{1,300}\.go:\d+:\d+: [^\n]{1,300}/m,
  /^error: could not compile [^\n]{1,300}/m,
  /^\[ERROR\] COMPILATION ERROR|^\[ERROR\] Failed to execute goal [^\n]{1,300}: Compilation failure/m,
  /^\S{1,500}\.java:\d+: error: [^\n]{1,300}|^> Compilation (?:failed|error)/m,
];

/** The line which says so, or null. */
export const compileErrorIn = (output: string) =>
  COMPILE_ERRORS.map((pattern) => pattern.exec(output)?.[0]).find(Boolean) ?? null;
