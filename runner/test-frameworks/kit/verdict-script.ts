import { CANNOT_TELL } from '@/runner/ecosystems/kit/reproduce/heredoc';
import { quote } from '@/runner/sandbox/shell';

/** Patterns for `grep -E`. */
export interface VerdictLines {
  failed: string;
  passed: string;
  /** For a framework that prints its `passed` line for a skipped test too. */
  skipped?: string;
  /** For a test that runs alone: lines which together show that it started and took its process down. */
  crashed?: string[];
}

/** Whether a command line is one program with its arguments, so that more can be added. */
export const isOneCommand = (command: string) => !/[;&|<>#\n]/.test(command.trim());

/** A reproducer's body that goes by the framework's own line for one test. With no such line, it cannot tell. */
export function verdictScript(command: string, { failed, passed, skipped, crashed }: VerdictLines): string {
  const crash = crashed?.map((line) => `shows ${quote(line)}`).join(' && ');
  return `output=$({ ${command}
} 2>&1)
printf '%s\\n' "$output"

shows() { printf '%s\\n' "$output" | sed "s/$(printf '\\033')\\[[0-9;]*m//g" | grep -aE -e "$1" >/dev/null; }
shows ${quote(failed)} && exit 1
${skipped ? `shows ${quote(skipped)} && exit ${CANNOT_TELL}\n` : ''}shows ${quote(passed)} && exit 0
${crash ? `${crash} && exit 1\n` : ''}exit ${CANNOT_TELL}
`;
}
