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
import type { CheckoutRequest, Command } from './types';

const START_SCRIPT = '.start';
const WRITABLE = ['root', 'home', 'scratch'] as const;

/** A checkout, as far as running a command in it goes. */
export interface CheckoutState {
  job: JobEnvironment;
  layout: Layout;
  commit: string;
  patch: string | null;
  /** The set of cached dependencies that lies under it, if one does. */
  below: string | null;
  onWork?: CheckoutRequest['onWork'];
}

export interface Launch extends Command {
  /** What a set-up gets that other commands do not, beside the network. */
  setupAccess?: { env: Record<string, string>; mounts: Mount[] };
}

/** Writes the command's tools and its start script, and gives the arguments that run it in the sandbox. */
export function launchArguments({ job, layout, below }: CheckoutState, command: Launch, services: Service[]): string[] {
  const { config, sandbox } = job;
  const { folder, host, inside } = layout;
  const { setupAccess: access } = command;
  const network = !command.offline && (config.network || access !== undefined);
  // A folder for this command alone: an overlay's work folder or, with no sandbox to give it a /tmp, that.
  const own = randomUUID().slice(0, 8);
  if (below || sandbox.kind === 'none') mkdirSync(join(folder, own));

  const defaults = { ...(sandbox.kind === 'none' && { TMPDIR: join(folder, own) }), ...access?.env };
  const workdir = join(inside.root, config.workdir);
  const script = startScript({
    command: command.command,
    cwd: command.cwd === 'root' ? inside.root : workdir,
    env: commandEnv(job, inside, { network, defaults, env: command.env }),
    caps: { ...config, unusedMbPerThread: job.toolchains.unusedMbPerThread },
    confined: sandbox.kind !== 'none',
    services,
    servicesCwd: workdir,
  });
  writeTools(host.tools, { ...command.tools, [START_SCRIPT]: script });

  const seen = { ...host, ...(below && areasOfLayer(join(folder, LAYERS.merged))) };
  const mounts: Mount[] = [
    ...job.mounts,
    ...(access?.mounts ?? []),
    ...(command.mounts ?? []),
    ...WRITABLE.map((area): Mount => ({ type: 'write', from: seen[area], at: inside[area] })),
    { type: 'read', from: host.tools, at: inside.tools },
  ];
  const { tmpMb, processes } = config;
  const argv = sandbox.confine({ mounts, network, tmpMb, processes }, ['/bin/sh', join(inside.tools, START_SCRIPT)]);
  return below ? withOverlay(own, argv) : argv;
}

/** A set-up also writes to the project's downloads, of which only what it adds is counted. */
export async function allowanceOf({ job, layout }: CheckoutState, { setupAccess }: Launch): Promise<Allowance> {
  const isApart = (path: string) => !isWithin(layout.folder, path);
  const mounts = setupAccess?.mounts ?? [];
  const shared = mounts.flatMap((mount) => (mount.type === 'write' ? mount.from : [])).filter(isApart);
  return {
    ...job.config,
    unusedMbPerThread: job.toolchains.unusedMbPerThread,
    confined: job.sandbox.kind !== 'none',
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
