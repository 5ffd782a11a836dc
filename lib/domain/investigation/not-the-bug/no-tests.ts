/** How each test runner sums up a run in which it ran nothing, and one in which it ran something. */
const NONE_RAN = [
  /^=* ?(?:no tests ran|\d+ deselected)(?:, \d+ warnings?)? in [\d.]+s/m,
  /^Ran 0 tests in /m,
  /^[#ℹ] pass 0$/m,
  /^ *0 passing /m,
  /^ *Tests:? +\d+ skipped(?:, \d+ total| \(\d+\))$/m,
  /\[no tests to run\]$/m,
  /^test result: ok\. 0 passed;/m,
  /^(?:\[INFO\] )?Tests run: 0,.*/m,
  /^No tests executed!|^0 (?:examples|runs), 0 \w+/m,
];
const SOME_RAN =
  /\b[1-9]\d* (?:passed|failed|passing|failing|errors?)\b|^[#ℹ] (?:pass|fail|cancelled) [1-9]|^Ran [1-9]|Tests run: [1-9]|^[1-9]\d* (?:examples?|runs),|^ok\s+\S+\s+\S+$|^(?:--- )?FAIL\b/m;

/** Most runners succeed when their filter matches nothing, which shows no more than a failure would. */
export function noTestsProblem(output: string): string | null {
  const said = NONE_RAN.map((pattern) => pattern.exec(output)?.[0]).find(Boolean);
  return said && !SOME_RAN.test(output) ? `No test ran: ${said.replace(/^=+/, '').trim()}` : null;
}
