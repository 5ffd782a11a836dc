/** A script as it was saved or pasted, made runnable: no byte-order mark, no code fence, Unix line ends. */
export function cleanScript(text: string): string {
  const lines = text.trim().split(/\r\n?|\n/);
  const fenced = /^```\w*$/.test(lines[0] ?? '') && lines.length > 2 && lines.at(-1) === '```';
  return `${(fenced ? lines.slice(1, -1) : lines).join('\n')}\n`;
}

/**
 * A reproducer from a command that fails while the bug is present. Test runners fail with all sorts of codes, so any
 * counts, as does a crash. The shell's "cannot run it" and being killed from outside stay what they are.
 */
export const scriptForCommand = (command: string) => `#!/bin/sh
(
${cleanScript(command).replace(/^\$ /, '')})
status=$?
case $status in 0 | 126 | 127 | 130 | 137 | 143) exit $status ;; *) exit 1 ;; esac
`;

/** The reproducer that a report supplies in either form, or null. */
export function suppliedReproducer(given: { reproducer?: string; command?: string }): string | null {
  if (given.reproducer?.trim()) return cleanScript(given.reproducer);
  return given.command?.trim() ? scriptForCommand(given.command) : null;
}
