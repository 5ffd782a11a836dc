import { randomUUID } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Service } from '@/lib/contracts/project-config';
import { bytesIn } from '../sandbox/disk-meter';
import { LAYERS, withOverlay } from '../sandbox/overlay';
import { isWithin } from '../sandbox/paths';
import { startScript } from '../sandbox/start-script';
import type { Mount } from '../sandbox/types';
import type { Allowance } from '../sandbox/watch-caps';
import { commandEnv } from './command-env';
import { areasOfLayer, type Layout } from './layout';
import type { JobEnvironment } from './job-environment';
import type { Command } from './types';

const START_SCRIPT = '.start';

/** A checkout, as far as running a command in it goes. */
export interface CheckoutState {
  layout: Layout;
  commit: string;
  patch: string | null;
  /** Whether cached dependencies lie under it. */
  overlaid: boolean;
}

/** What a set-up gets that other commands do not. */
export interface SetupAccess {
  env: Record<string, string>;
  mounts: Mount[];
}

/** Writes the command's tools and its start script, and gives the arguments that run it in the sandbox. */
export function launchArguments(
  job: JobEnvironment,
  { layout, overlaid }: CheckoutState,
  { command, services, access }: { command: Command; services: Service[]; access?: SetupAccess },
): string[] {
  const { config, sandbox } = job;
  const { folder, host, inside } = layout;
  const network = !command.offline && (config.network || access !== undefined);
  // A folder for this command alone: an overlay's work folder or, with no sandbox to give it a /tmp, that.
  const own = randomUUID().slice(0, 8);
  if (overlaid || sandbox.kind === 'none') mkdirSync(join(folder, own));

  const defaults = { ...(sandbox.kind === 'none' && { TMPDIR: join(folder, own) }), ...access?.env };
  const workdir = join(inside.root, config.workdir);
  const script = startScript({
    command: command.command,
    cwd: command.cwd === 'root' ? inside.root : workdir,
    env: commandEnv(job, inside, { network, defaults, env: command.env }),
    caps: config,
    confined: sandbox.kind !== 'none',
    services,
    servicesCwd: workdir,
  });
  writeTools(host.tools, { ...command.tools, [START_SCRIPT]: script });

  const seen = { ...host, ...(overlaid && areasOfLayer(join(folder, LAYERS.merged))) };
  const mounts: Mount[] = [
    ...job.mounts,
    ...(access?.mounts ?? []),
    ...(command.mounts ?? []),
    ...(['root', 'home', 'scratch'] as const).map((area): Mount => ({
      type: 'write',
      from: seen[area],
      at: inside[area],
    })),
    { type: 'read', from: host.tools, at: inside.tools },
  ];
  const { tmpMb, processes } = config;
  const argv = sandbox.confine({ mounts, network, tmpMb, processes }, ['/bin/sh', join(inside.tools, START_SCRIPT)]);
  return overlaid ? withOverlay(own, argv) : argv;
}

/** A set-up also writes to the project's downloads, of which only what it adds is counted. */
export async function allowanceOf(
  { config, sandbox }: JobEnvironment,
  { layout }: CheckoutState,
  access?: SetupAccess,
): Promise<Allowance> {
  const isApart = (path: string) => !isWithin(layout.folder, path);
  const shared = (access?.mounts ?? []).flatMap((mount) => (mount.type === 'write' ? mount.from : [])).filter(isApart);
  return {
    ...config,
    confined: sandbox.kind !== 'none',
    folders: [layout.folder, ...[layout.layer].filter(isApart), ...shared],
    uncountedBytes: await bytesIn(shared),
  };
}

/** Synchronously: a process forked while a file is open for writing would make it "busy" to execute. */
function writeTools(folder: string, tools: Record<string, string>): void {
  for (const [name, content] of Object.entries(tools)) {
    const path = resolve(folder, name);
    if (!isWithin(folder, path)) throw new Error(`"${name}" is not a name inside the tools folder.`);
    mkdirSync(dirname(path), { recursive: true });
    rmSync(path, { force: true });
    writeFileSync(path, content, { mode: 0o500 });
  }
}
