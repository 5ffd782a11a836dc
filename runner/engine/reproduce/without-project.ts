import { languagesWith } from '@/runner/ecosystems';
import { quote } from '@/runner/sandbox/shell';
import type { Checkout, Command } from '@/runner/workspace/types';

/**
 * The command that runs a script where it cannot reach the project: in an empty folder, with nothing of the checkout on
 * any search path. Run it with no app beside it. Whatever the script still shows there is not the project's doing.
 */
export function withoutProject({ inside }: Checkout, script: string): Pick<Command, 'command' | 'tools'> {
  const isolations = languagesWith('reproduce').flatMap(({ isolation }) => isolation ?? []);
  const hooks = isolations.flatMap(({ hook }) => hook ?? []);
  const lines = [
    `cd "$(mktemp -d ${quote(`${inside.scratch}/empty.XXXXXX`)})" || exit 125`,
    `PATH=$(printf '%s\\n' "$PATH" | tr : '\\n' | grep -vF -e ${quote(inside.root)} | paste -sd: -)`,
    ...isolations.flatMap(({ unset }) => unset.map((name) => `unset ${name}`)),
    ...hooks.map(({ searchPath }) => `export ${searchPath}=${quote(inside.tools)}`),
    `INQUEST_HIDDEN_ROOT=${quote(inside.root)} ${quote(`${inside.tools}/example`)}`,
  ];
  const files = Object.fromEntries(hooks.flatMap((hook) => Object.entries(hook.files())));
  return { command: lines.join('\n'), tools: { ...files, example: script } };
}
