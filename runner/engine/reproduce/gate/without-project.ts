import { quote } from '@/runner/sandbox/shell';
import type { Checkout, Command } from '@/runner/workspace/types';

/** A release of the project may be installed too, and an editable install leads into the checkout by a path or a finder. */
const hidePackages = (root: string) => `import os, sys
root = os.path.realpath(${JSON.stringify(root)}) + os.sep
sys.path[:] = [path for path in sys.path if '-packages' not in path and not (os.path.realpath(path) + os.sep).startswith(root)]
sys.meta_path[:] = [finder for finder in sys.meta_path if finder.__module__.startswith('_frozen_importlib')]
`;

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
  return { command: lines.join('\n'), tools: { example: script, 'sitecustomize.py': hidePackages(inside.root) } };
}
