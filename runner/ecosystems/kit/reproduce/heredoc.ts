import { oneLine } from '@/lib/domain/text/clip';
import type { HeredocLayout, Plan, Rendered } from './capability';

/** What `git bisect run` takes for "skip this commit". */
export const CANNOT_TELL = 125;
/** How long an example that is reported to hang may take. */
export const HANG_SECONDS = 5;

const EXIT_CODES = `Exits 1 if the bug is present, 0 if it is absent, and ${CANNOT_TELL} if this commit cannot tell.`;
export const EXAMPLE_STARTS = "The report's example";
export const EXAMPLE_ENDS = 'End of the example';

export const scriptHead = (title: string) => `#!/bin/sh\n# ${oneLine(title)}\n# ${EXIT_CODES}\n`;

export interface Heredoc {
  command: string;
  tag: string;
  program: string;
  /** The reporter's own code, which follows `program` between two comments that start with `comment`. */
  example?: { code: string; comment: string; after: string };
}

/** A shell script that hands a program to an interpreter. */
export function heredocScript(
  { title, env }: Pick<Plan, 'title' | 'env'>,
  { command, tag, program, example }: Heredoc,
): Rendered<HeredocLayout> {
  const before = program + (example?.comment ?? '');
  const marked = example ? `${EXAMPLE_STARTS}\n${example.code}\n${example.comment}${EXAMPLE_ENDS}` : '';
  const source = before + marked + (example?.after ?? '');
  const lines = new Set(source.split('\n'));
  let end = tag;
  while (lines.has(end)) end += '_';
  // Values come from `environmentOf`, which admits nothing that a shell would read.
  const settings = Object.entries(env).map(([name, value]) => `${name}=${value} `);
  const head = `${scriptHead(title)}${settings.join('')}${command} - <<'${end}'\n`;
  return {
    script: `${head}${source}\n${end}\n`,
    details: {
      program: { start: head.length, end: head.length + source.length },
      example: example ? { start: before.length, end: before.length + marked.length } : null,
    },
  };
}
