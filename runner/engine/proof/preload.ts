import { realpath } from 'node:fs/promises';
import { posix } from 'node:path';
import type { Checkout, Command, Workspace } from '@/runner/workspace/types';

/** Scripts that Node and Python run before a program's own code. */
export interface Preload {
  node: string;
  python: string;
  /** A folder of their own among the tools, so that other scripts can be preloaded into the same command. */
  folder?: string;
}

/** Python imports only the first `sitecustomize` on its path, so this one runs the one that it hides. */
const RUN_HIDDEN_MODULE = `
def run_hidden_module():
    import importlib.machinery, importlib.util, os, sys
    here = os.path.dirname(os.path.abspath(__file__))
    entries = [os.path.abspath(entry) for entry in sys.path]
    others = [entry for entry in entries[entries.index(here):] if entry != here]
    spec = importlib.machinery.PathFinder.find_spec("sitecustomize", others)
    if spec:
        spec.loader.exec_module(importlib.util.module_from_spec(spec))


run_hidden_module()
`;

export const joinSet = (separator: string, ...parts: (string | undefined)[]) => parts.filter(Boolean).join(separator);

/**
 * Gets the scripts into every Node and Python process of a command by way of the environment. The command line stays
 * as the project wrote it, so this works through package scripts, chains and workspaces alike.
 */
export function withPreload(
  workspace: Workspace,
  checkout: Checkout,
  preload: Preload,
  { env, tools }: Pick<Command, 'env' | 'tools'>,
): Required<Pick<Command, 'env' | 'tools'>> {
  const { NODE_OPTIONS, PYTHONPATH } = { ...workspace.config.env, ...env };
  const named = (file: string) => posix.join(preload.folder ?? '', file);
  const folder = posix.join(checkout.inside.tools, preload.folder ?? '');
  return {
    tools: {
      [named('preload.cjs')]: preload.node,
      [named('sitecustomize.py')]: RUN_HIDDEN_MODULE + preload.python,
      ...tools,
    },
    env: {
      ...env,
      NODE_OPTIONS: joinSet(' ', `--require ${JSON.stringify(`${folder}/preload.cjs`)}`, NODE_OPTIONS),
      PYTHONPATH: joinSet(':', folder, PYTHONPATH),
    },
  };
}

/** The ways in which a program may spell the checkout's root. With no sandbox, it sees through links in the path. */
export const rootsOf = async ({ inside, host }: Checkout) => [inside.root, await realpath(host.root)];

export interface LeftFile {
  path: string;
  text: string;
}

/** The files that a command left below a folder, in the order of their names. */
export async function readFolder(checkout: Checkout, area: 'root' | 'scratch', folder: string): Promise<LeftFile[]> {
  const files: LeftFile[] = [];
  for (const path of (await checkout.listFiles(area, folder)).toSorted()) {
    files.push({ path, text: (await checkout.readFile(area, path)) ?? '' });
  }
  return files;
}
