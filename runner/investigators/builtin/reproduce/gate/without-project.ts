import { quote } from '../../../../sandbox/shell';
import type { Checkout, Command } from '../../../../workspace/types';

/** A release of the project may be installed on the host, too. */
const NO_INSTALLED_PACKAGES = "import sys\nsys.path[:] = [path for path in sys.path if '-packages' not in path]\n";

/**
 * The command that runs a script where it cannot reach the project: in an empty folder, with nothing of the checkout on
 * any search path. Run it with no app beside it. Whatever the script still shows there is not the project's doing.
 */
export function withoutProject({ inside }: Checkout, script: string): Pick<Command, 'command' | 'tools'> {
  const lines = [
    `cd "$(mktemp -d ${quote(`${inside.scratch}/empty.XXXXXX`)})" || exit 125`,
    `PATH=$(printf '%s\\n' "$PATH" | tr : '\\n' | grep -vF -e ${quote(inside.root)} | paste -sd: -)`,
    'unset NODE_PATH VIRTUAL_ENV',
    `PYTHONPATH=${quote(inside.tools)} ${quote(`${inside.tools}/example`)}`,
  ];
  return { command: lines.join('\n'), tools: { example: script, 'sitecustomize.py': NO_INSTALLED_PACKAGES } };
}
