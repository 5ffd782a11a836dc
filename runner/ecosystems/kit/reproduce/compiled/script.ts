import { quote } from '@/runner/sandbox/shell';
import type { HeredocLayout, Plan, Rendered } from '../capability';
import { CANNOT_TELL, EXAMPLE_ENDS, EXAMPLE_STARTS, scriptHead } from '../heredoc';
import type { Assembled } from './dialect';

export const DID_NOT_END = 'The example did not end in time';

export const marked = (body: string, indent: string) =>
  `${indent}// ${EXAMPLE_STARTS}\n${body}\n${indent}// ${EXAMPLE_ENDS}`;

export const logHas = (text: string) => `grep -qF -e ${quote(text)} "$log"`;
export const logMatches = (pattern: string) => `grep -qE ${quote(pattern)} "$log"`;

/**
 * A script that writes the program to a file, builds it and runs it. Any sign for `present` makes a failure
 * the bug, and a pass needs all those for `absent`.
 * They are read from the output, since a crash in another thread or a full stack ends the process at once.
 */
export function compiledScript(
  tag: string,
  { title, env }: Pick<Plan, 'title' | 'env'>,
  { source, harness }: Assembled,
  signs: { present: string[]; absent: string[]; cured?: string },
): Rendered<HeredocLayout> {
  const program = source.trimEnd();
  const lines = new Set(program.split('\n'));
  let end = tag;
  while (lines.has(end)) end += '_';
  const linesOf = (...all: (string | false | undefined)[]) => `${all.filter(Boolean).join('\n')}\n`;
  const head =
    scriptHead(title) +
    linesOf(
      `tmp=$(mktemp -d) || exit ${CANNOT_TELL}`,
      `trap '${harness.cleanUp ? `${harness.cleanUp}; ` : ''}rm -rf "$tmp"' EXIT`,
      `trap 'exit ${CANNOT_TELL}' HUP INT TERM`,
      harness.before,
      `cat >${harness.file} <<'${end}'`,
    );
  // Values come from `environmentOf`, which admits nothing that a shell would read.
  const settings = Object.entries(env).map(([name, value]) => `${name}=${value} `);
  const tail = linesOf(
    end,
    harness.build,
    'log=$tmp/log',
    `${settings.join('')}${harness.run} >"$log" 2>&1 </dev/null`,
    'status=$?',
    'cat "$log"',
    `${logMatches(harness.started)} || exit ${CANNOT_TELL}`,
    `[ $status = 0 ] && ${[logMatches(harness.passed), ...signs.absent].join(' && ')} && exit 0`,
    signs.cured && `${signs.cured} && exit 0 # a proper error has taken the place of the reported one`,
    ...signs.present.map((sign) => `[ $status != 0 ] && ${sign} && exit 1`),
    `exit ${CANNOT_TELL}`,
  );
  const [from, to] = [program.indexOf(EXAMPLE_STARTS), program.lastIndexOf(EXAMPLE_ENDS) + EXAMPLE_ENDS.length];
  return {
    script: `${head}${program}\n${tail}`,
    details: { program: { start: head.length, end: head.length + program.length }, example: { start: from, end: to } },
  };
}
