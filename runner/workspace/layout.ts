import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { LAYERS } from '../sandbox/overlay';
import { INSIDE } from './job-view';
import type { Site } from './site';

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

export async function createLayout(
  { sandbox }: Site,
  folder: string,
  layer = join(folder, LAYERS.upper),
): Promise<Layout> {
  const host = { ...areasOfLayer(layer), scratch: join(folder, 'scratch'), tools: join(folder, 'tools') };
  await Promise.all(Object.values(host).map((area) => mkdir(area, { recursive: true })));
  // With no sandbox, Node would take the module type from whatever package lies above the data folder.
  if (sandbox.kind === 'none') await writeFile(join(folder, 'package.json'), '{}\n');
  return { folder, layer, index: join(folder, 'index'), host, inside: sandbox.kind === 'none' ? host : INSIDE };
}
