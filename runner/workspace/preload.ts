import { realpath } from 'node:fs/promises';
import { posix } from 'node:path';
import { ecosystemsWith } from '@/runner/ecosystems';
import type { TracerName } from '@/runner/ecosystems/kit/tracing/capability';
import type { Checkout, Command, Workspace } from './types';

export interface Preload {
  /** By the name of the ecosystem whose processes run them. */
  programs: Record<string, URL[]>;
  settings?: object;
  /** A folder of their own among the tools, so that other programs can be preloaded into the same command. */
  folder?: string;
}

/** One tracer's programs, from every ecosystem that has it. */
export const tracerPrograms = (tracer: TracerName): Preload['programs'] =>
  Object.fromEntries(
    ecosystemsWith('tracing').map(({ name, tracing }) => [name, [tracing.tracers[tracer] ?? []].flat()]),
  );

/**
 * Gets the programs into every process of a command by way of the environment. The command line stays as the project
 * wrote it, so this works through package scripts, chains and workspaces alike.
 */
export function withPreload(
  workspace: Workspace,
  checkout: Checkout,
  { programs, settings, folder = '' }: Preload,
  given: Pick<Command, 'env' | 'tools'>,
): Required<Pick<Command, 'env' | 'tools'>> {
  const env = { ...given.env };
  const tools: Record<string, string> = {};
  for (const { name, tracing } of ecosystemsWith('tracing')) {
    if (!programs[name]?.length) continue;
    const added = tracing.preload({
      programs: programs[name],
      settings: JSON.stringify(settings),
      folder: posix.join(checkout.inside.tools, folder),
      env: { ...workspace.config.env, ...env },
    });
    Object.assign(env, added.env);
    for (const [path, text] of Object.entries(added.files)) tools[posix.join(folder, path)] = text;
  }
  return { env, tools: { ...tools, ...given.tools } };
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
