import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SANDBOXES, type SandboxKind } from '@/lib/domain/vocabulary';
import { Refusal } from '../refusal';
import { confineWithBubblewrap } from './bubblewrap';
import { viewHost } from './host-view';
import { probe } from './probe';
import type { Sandbox } from './types';
import { confineWithUnshare } from './unshare';

const CONFINE: Record<SandboxKind, Sandbox['confine']> = {
  bubblewrap: confineWithBubblewrap,
  unshare: confineWithUnshare,
  none: (_, argv) => argv,
};

/**
 * The best sandbox that really works on this host, or the one that `INQUEST_SANDBOX` names.
 * One that is named and does not work is an error: falling back would run code with less protection than was asked for.
 */
export async function detectSandbox(env: NodeJS.ProcessEnv = process.env): Promise<Sandbox> {
  const forced = env.INQUEST_SANDBOX;
  const kinds = SANDBOXES.filter((kind) => !forced || kind === forced);
  if (kinds.length === 0)
    throw new Refusal(`INQUEST_SANDBOX is "${forced}"; it must be one of ${SANDBOXES.join(', ')}.`);

  const host = viewHost(env);
  let problem: string | null = null;
  for (const kind of kinds) {
    const sandbox = { kind, ...host, confine: CONFINE[kind] };
    problem = await problemWith(sandbox);
    if (problem === null) return sandbox;
  }
  throw new Refusal(`The sandbox "${kinds.at(-1)}" does not work on this machine: ${problem}`);
}

async function problemWith(sandbox: Sandbox): Promise<string | null> {
  const folder = await mkdtemp(join(tmpdir(), 'inquest-probe-'));
  try {
    return await probe(sandbox.confine({ mounts: sandbox.hostMounts, network: false }, ['/bin/sh', '-c', ':']), folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
