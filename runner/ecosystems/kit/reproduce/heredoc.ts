import { oneLine } from '@/lib/domain/clip';
import type { Plan } from './capability';

/** What `git bisect run` takes for "skip this commit". */
export const CANNOT_TELL = 125;
/** How long an example that is reported to hang may take. */
export const HANG_SECONDS = 5;

export const EXIT_CODES = `Exits 1 if the bug is present, 0 if it is absent, and ${CANNOT_TELL} if this commit cannot tell.`;
export const EXAMPLE_STARTS = "The report's example";
export const EXAMPLE_ENDS = 'End of the example';

export const scriptHead = (title: string) => `#!/bin/sh\n# ${oneLine(title)}\n# ${EXIT_CODES}\n`;

/** A shell script that hands a program to an interpreter. */
export function heredocScript(
  { title, env }: Pick<Plan, 'title' | 'env'>,
  command: string,
  tag: string,
  program: string,
): string {
  const lines = new Set(program.split('\n'));
  let end = tag;
  while (lines.has(end)) end += '_';
  // Values come from `environmentOf`, which admits nothing that a shell would read.
  const settings = Object.entries(env).map(([name, value]) => `${name}=${value} `);
  return `${scriptHead(title)}${settings.join('')}${command} - <<'${end}'\n${program}\n${end}\n`;
}

/** The interpreter and program of a script that is nothing but such a hand-over. */
export function readHeredoc(script: string): { interpreter: string; program: string } | null {
  const lines = script.replaceAll('\r\n', '\n').split('\n');
  const isIdle = (line: string) => /^\s*(?:#.*|set -\w+)?$/.test(line);
  const start = lines.findIndex((line) => !isIdle(line));
  const [, interpreter, tag] =
    /^(?:exec )?(\w+)(?: --input-type=\w+)?(?: -)? <<\s?['"](\w+)['"](?: \|\| exit 1)?$/.exec(lines[start] ?? '') ?? [];
  const end = tag ? lines.indexOf(tag, start) : -1;
  if (!interpreter || end < 0 || !lines.slice(end + 1).every(isIdle)) return null;
  return { interpreter, program: lines.slice(start + 1, end).join('\n') };
}
