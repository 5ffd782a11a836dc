import { withTemporaryFolder } from '@/runner/job/temporary-folder';
import { DEFAULT_CAPS } from '@/lib/domain/runners/caps';
import { SANDBOXES, type SandboxKind } from '@/lib/domain/vocabulary';
import { Refusal } from '../job/refusal';
import { confineWithBubblewrap } from '../sandbox/bubblewrap';
import { viewHost } from '../sandbox/host-view';
import { probe } from '../sandbox/probe';
import { needsFewPids, withFewPids } from '../sandbox/process-cap';
import type { Sandbox } from '../sandbox/types';
import { confineWithUnshare } from '../sandbox/unshare';
import { PROJECT_SUPPORT } from './project-support';

type Confine = Sandbox['confine'];

/** Of each kind, the better way first. */
const WAYS: Record<SandboxKind, Confine[]> = {
  bubblewrap: [confineWithBubblewrap({ sizes: true }), confineWithBubblewrap({ sizes: false })],
  unshare: [confineWithUnshare],
  none: [(_, argv) => argv],
};

const inFewPids =
  (confine: Confine): Confine =>
  (confinement, argv) =>
    withFewPids(confinement.processes ?? DEFAULT_CAPS.processes, confine(confinement, argv));

/**
 * The best sandbox that really works on this host, or the one that `INQUEST_SANDBOX` names.
 * One that is named and does not work is an error: falling back would run code with less protection than was asked for.
 */
export async function detectSandbox(env: NodeJS.ProcessEnv = process.env): Promise<Sandbox> {
  const forced = env.INQUEST_SANDBOX;
  const kinds = SANDBOXES.filter((kind) => !forced || kind === forced);
  if (kinds.length === 0)
    throw new Refusal(`INQUEST_SANDBOX is "${forced}"; it must be one of ${SANDBOXES.join(', ')}.`);

  const toolchains = PROJECT_SUPPORT.flatMap(({ toolchain }) => toolchain ?? []);
  const host = viewHost(env, toolchains);
  const passedOver: string[] = [];
  let problem: string | null = null;
  for (const kind of kinds) {
    const fewPids = kind !== 'none' && (await needsFewPids());
    for (const confine of WAYS[kind].flatMap((way) => (fewPids ? [inFewPids(way), way] : [way]))) {
      const sandbox = { kind, passedOver, ...host, confine };
      problem = await problemWith(sandbox);
      if (problem === null) return sandbox;
    }
    passedOver.push(problem?.split('\n')[0] ?? kind);
  }
  throw new Refusal(`The sandbox "${kinds.at(-1)}" does not work on this machine: ${problem}`);
}

const problemWith = ({ confine, hostMounts }: Sandbox) =>
  withTemporaryFolder('probe', (folder) =>
    probe(confine({ mounts: hostMounts, network: false }, ['/bin/sh', '-c', ':']), folder),
  );
