/** A tool that builds a program and then runs it first prints lines of its own, which are no part of the result. */
import { languagesWith } from '@/runner/ecosystems';
import { quote } from '@/runner/sandbox/shell';

export const launcherIn = (code: string) =>
  languagesWith('commandLine')
    .map(({ buildsAndRuns }) => buildsAndRuns)
    .find((tool) => tool?.command.test(code));

/** Drops them from `$output`. The lines of a build that failed stay. */
export function dropChatter(code: string): string[] {
  const last = launcherIn(code)?.lastLine;
  if (!last) return [];
  const printed = `printf '%s\\n' "$output"`;
  return [`${printed} | grep -q ${quote(last)} && output=$({ echo; ${printed}; } | sed ${quote(`1,/${last}/d`)})`];
}

/** Drops them from what the reporter pasted. */
export function withoutChatter(code: string, text: string): string {
  const last = launcherIn(code)?.lastLine;
  const lines = text.split('\n');
  return last ? lines.slice(lines.findIndex((line) => new RegExp(last).test(line)) + 1).join('\n') : text;
}
