import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { LAYERS } from '../sandbox/overlay';
import { INSIDE } from './job-view';
import type { JobEnvironment } from './job-environment';
import { COMMAND_ENVIRONMENTS } from './project-support';

export interface Areas {
  root: string;
  home: string;
  scratch: string;
  tools: string;
}

/** One checkout on disk. */
export interface Layout {
  folder: string;
  /** The worktree and the home folder lie side by side in here, as they do in a set of cached dependencies. */
  layer: string;
  index: string;
  host: Areas;
  inside: Areas;
}

export const areasOfLayer = (layer: string) => ({ root: join(layer, 'repo'), home: join(layer, 'home') });

export const worktreeOf = ({ host, index }: Layout) => ({ root: host.root, index });

export async function createLayout(
  { sandbox }: JobEnvironment,
  folder: string,
  layer = join(folder, LAYERS.upper),
): Promise<Layout> {
  const host = { ...areasOfLayer(layer), scratch: join(folder, 'scratch'), tools: join(folder, 'tools') };
  await Promise.all(Object.values(host).map((area) => mkdir(area, { recursive: true })));
  if (sandbox.kind === 'none') {
    const files = COMMAND_ENVIRONMENTS.flatMap(({ boundaryFiles = {} }) => Object.entries(boundaryFiles));
    await Promise.all(files.map(([name, content]) => writeFile(join(folder, name), content)));
  }
  return { folder, layer, index: join(folder, 'index'), host, inside: sandbox.kind === 'none' ? host : INSIDE };
}
