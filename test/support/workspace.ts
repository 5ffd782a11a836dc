import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { GitCredential } from '@/lib/contracts/job';
import type { ProjectConfig } from '@/lib/contracts/project-config';
import { JobEvent } from '@/lib/contracts/runner-protocol';
import { METHOD } from '@/lib/domain/defaults';
import type { JobContext } from '@/runner/workspace/job-context';
import { detectSandbox } from '@/runner/workspace/detect-sandbox';
import type { Sandbox } from '@/runner/sandbox/types';
import { removeTree } from '@/runner/workspace/remove-tree';
import type { Checkout, Command, Finished, Workspace } from '@/runner/workspace/types';
import { withWorkspace } from '@/runner/workspace/with-workspace';

export interface TestContextOptions {
  settings?: ProjectConfig;
  commit?: string;
  branch?: string;
  credential?: GitCredential;
  secrets?: Record<string, string>;
  signal?: AbortSignal;
  sandbox?: Sandbox;
  /** Give the same one to several calls to keep the mirror and the dependencies between them. */
  dataDir?: string;
}

const PROJECT_ID = '00000000-0000-4000-8000-000000000000';
let detected: Promise<Sandbox> | undefined;

/** Lends a real job context for a repository. `events` fills as the work records them, each checked against the contract. */
export async function withTestContext<T>(
  repoUrl: string,
  options: TestContextOptions,
  work: (context: JobContext, events: JobEvent[]) => Promise<T>,
): Promise<T> {
  const { settings = {}, secrets = {}, branch = null, commit, signal = new AbortController().signal } = options;
  const sandbox = options.sandbox ?? (await (detected ??= detectSandbox()));
  const dataDir = options.dataDir ?? (await mkdtemp(join(tmpdir(), 'inquest-data-')));
  const events: JobEvent[] = [];
  const recorder = { record: (event: JobEvent) => void events.push(JobEvent.parse(event)) };
  const project = {
    id: PROJECT_ID,
    repoUrl,
    branch,
    settings,
    method: METHOD,
    secrets,
    credential: options.credential,
  };
  try {
    return await withWorkspace({ dataDir, sandbox, project, commit, recorder, signal }, (workspace) =>
      work({ workspace, recorder, signal }, events),
    );
  } finally {
    if (!options.dataDir) await removeTree(dataDir);
  }
}

interface TestCheckout {
  /** Runs a shell command in the checkout. */
  sh(command: string, options?: Partial<Command>): Promise<Finished>;
  checkout: Checkout;
  workspace: Workspace;
  events: JobEvent[];
}

/** Lends a checkout of the base, with `patch` if there is one. Throws if it cannot be made ready. */
export function withTestCheckout<T>(
  repoUrl: string,
  options: TestContextOptions & { patch?: string },
  work: (lent: TestCheckout) => Promise<T>,
): Promise<T> {
  return withTestContext(repoUrl, options, async ({ workspace }, events) => {
    const attempt = await workspace.withCheckout({ commit: workspace.base, patch: options.patch }, (checkout) => {
      const sh: TestCheckout['sh'] = (command, more) =>
        checkout.run({ label: 'Test', command, timeoutSeconds: 100, ...more });
      return work({ sh, checkout, workspace, events });
    });
    if (!attempt.ok) throw new Error(`${attempt.failure.reason}\n${attempt.failure.run?.output ?? ''}`);
    return attempt.value;
  });
}
