/** Judges a failure by a control: the same script, run with the project's files taken away. */
import { describeUnrelatedError, hasFailedCheck, quotes } from './unrelated-error';
import { missingInputIn } from './missing-input';
import { scriptErrorsIn } from './script-errors';
import { toolErrorsIn } from './tool-errors';

const COMPLAINS =
  /error|fatal|fail|\bno(?:t| such| rule)\b|cannot|can['’]t|couldn['’]t|unable|unknown|unrecogni[sz]ed|invalid|illegal|denied|refused|usage|missing/i;

const linesOf = (output: string) => output.split('\n').flatMap((line) => line.trim() || []);

/** What the script prints of its own accord is its verdict, and is the same in a control whenever the result is. */
function isScriptsOwn(line: string, script: string): boolean {
  const words = line.replace(/^\w*(?:Error|Exception): /, '').split(/\s+/);
  return script.includes(words.slice(0, 2).join(' '));
}

/** What went wrong in a run that was read as the bug. Null if there is nothing that a control could settle. */
export function complaintIn(output: string, script: string, reportText: string): string | null {
  // No patch mends the script itself, whatever the report says. But one may add what the report says is missing.
  const [own] = scriptErrorsIn(output, script);
  if (own) return own.quote;
  if (hasFailedCheck(output) || [...toolErrorsIn(output), ...missingInputIn(output, script)].length > 0) return null;
  const complaints = linesOf(output).filter(
    (line) => COMPLAINS.test(line) && !/^at |^File "|warn/i.test(line) && !isScriptsOwn(line, script),
  );
  if (complaints.some((line) => line.length > 10 && quotes(reportText, line))) return null;
  return complaints.find((line) => /^[\w.]*(?:Error|Exception)\b.*: /.test(line)) ?? complaints[0] ?? null;
}

/** Times, process ids and temporary names differ from run to run, and so does the order of the two streams. */
const outline = (output: string) =>
  linesOf(output.replace(/\/[^\s'":]*(?=\/)|\btmp\.?\w{6,12}/g, '').replace(/\d+/g, '0'))
    .sort()
    .join('\n');

export function controlProblem(complaint: string, output: string, controlOutput: string): string | null {
  if (outline(output) !== outline(controlOutput)) return null;
  return describeUnrelatedError({
    cause: "It fails in just the same way without the project's files",
    quote: complaint,
  });
}
