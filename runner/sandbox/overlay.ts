import { mkdir, mkdtemp, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { probe } from './probe';
import type { Sandbox } from './types';

/** The names, in the folder where a command is started, of the layers and of their union. */
export const LAYERS = { lower: 'lower', upper: 'upper', merged: 'merged' };

/**
 * Wraps `argv` so that it sees `merged`: `upper` laid over `lower`, which no write can reach.
 * The names are relative because mount options cannot hold every path. `volatile` spares a sync of the whole disk at
 * the end, at the price of a work folder that serves only once.
 */
export function withOverlay(workFolder: string, argv: string[]): string[] {
  const options = `lowerdir=${LAYERS.lower},upperdir=${LAYERS.upper},workdir=${workFolder},userxattr,volatile`;
  const script = `mount -n -t overlay -o ${options} overlay ${LAYERS.merged} && exec "$@"`;
  return ['unshare', '--map-root-user', '--mount', '/bin/sh', '-c', script, 'overlay', ...argv];
}

const probed = new Map<string, Promise<boolean>>();

/** It takes Linux 5.11 and a file system with extended attributes. Leaves its trial in `folder`. */
export async function canOverlay(sandbox: Sandbox, folder: string): Promise<boolean> {
  if (sandbox.kind === 'none') return false;
  const key = `${sandbox.kind} ${(await stat(folder)).dev}`;
  const answer = probed.get(key) ?? tryOverlay(sandbox, folder);
  probed.set(key, answer);
  return answer;
}

async function tryOverlay(sandbox: Sandbox, folder: string): Promise<boolean> {
  const trial = await mkdtemp(join(folder, 'overlay-'));
  for (const name of [`${LAYERS.lower}/old/file`, LAYERS.upper, LAYERS.merged, 'work']) {
    await mkdir(join(trial, name), { recursive: true });
  }
  const mounts = [...sandbox.hostMounts, { type: 'write', from: join(trial, LAYERS.merged), at: '/trial' } as const];
  const replaceFolder = ['/bin/sh', '-c', 'rm -r /trial/old && mkdir /trial/old'];
  return (await probe(withOverlay('work', sandbox.confine({ mounts, network: false }, replaceFolder)), trial)) === null;
}
