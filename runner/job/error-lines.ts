import { stripVTControlCharacters } from 'node:util';

const MAX_LINES = 8;
const MAX_LINE_LENGTH = 240;

const COMPLAINT =
  /\b(?:err(?:or)?|fatal|failed|cannot|could not|not found|no such)\b|(?:Error|Exception):|\bERR_|:\d+:\d+: /i;
/** Warnings, and advice on how to get more output. */
const NOISE =
  /^(?:\S+ )?\W*warn(?:ing)?\b|complete log|full (?:stack trace|debug|report)|\[Help \d\]|^at |^\W*(?:\w+ )?(?:error|ERR!)\W*$/i;

/** The lines of a failed command's output that say why: its complaints, or else its last ones. */
export function errorLines(output: string): string {
  const lines = stripVTControlCharacters(output)
    .split(/[\r\n]+/)
    .map((line) => line.trim().slice(0, MAX_LINE_LENGTH))
    .filter((line) => line && !NOISE.test(line));
  const complaints = [...new Set(lines.filter((line) => COMPLAINT.test(line)))];
  // A lone complaint is a heading or a summary, and the reason stands beside it.
  if (complaints.length < 2) {
    const at = complaints[0] ? lines.indexOf(complaints[0]) : lines.length;
    const start = Math.max(0, Math.min(at - 2, lines.length - MAX_LINES));
    return lines.slice(start, start + MAX_LINES).join('\n');
  }
  // Compilers and resolvers give the cause first, and interpreters last.
  const kept =
    complaints.length > MAX_LINES ? [...complaints.slice(0, MAX_LINES - 3), '…', ...complaints.slice(-2)] : complaints;
  return kept.join('\n');
}
