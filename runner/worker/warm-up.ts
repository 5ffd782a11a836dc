import pLimit from 'p-limit';
import type { Job, JobProject } from '@/lib/contracts/runner-protocol';
import type { Machine } from '../workspace/job-context';
import { withWorkspace } from '../workspace/with-workspace';

/** Installs and builds the head of a project, so that its first issue finds both in the caches. */
async function warmUp(project: JobProject, machine: Machine, signal: AbortSignal): Promise<void> {
  await withWorkspace({ ...machine, project, signal, recorder: { record() {} } }, async (workspace) => {
    const { setup, build } = workspace.config;
    if (setup || build) await workspace.withCheckout({ commit: workspace.base, quiet: true }, async () => {});
  });
}

/** After `no reproducer` a person goes to the editor, and a report with nothing to run has installed nothing. */
const CALLS_FOR_WARMING = ['inspected', 'no reproducer'];

/**
 * Warms projects one at a time and outside any job. Nobody waits for that: it gives way to work on an issue and goes
 * on afterwards, and if it fails, the first issue shows why.
 */
export function createWarmer() {
  const inTurn = pLimit(1);
  const cold = new Map<string, { project: JobProject; machine: Machine }>();
  const started = new Map<string, AbortController>();
  let issuesInHand = 0;
  let isClosed = false;

  function stop(projectId: string): void {
    started.get(projectId)?.abort();
    started.delete(projectId);
  }
  const stopAll = () => [...started.keys()].forEach(stop);

  function startAll(): void {
    for (const [id, { project, machine }] of cold) {
      if (started.has(id)) continue;
      const controller = new AbortController();
      const { signal } = controller;
      started.set(id, controller);
      void inTurn(async () => {
        if (!signal.aborted) await warmUp(project, machine, signal).catch(() => {});
        if (signal.aborted) return;
        started.delete(id);
        cold.delete(id);
      });
    }
  }
  const idle = () => inTurn(async () => {});

  return {
    idle,

    /** Runs a job, whose ending is in the words of `runJob`. */
    async around(job: Job, machine: Machine, run: () => Promise<string | null>): Promise<string | null> {
      const isUrgent = 'issue' in job;
      if (isUrgent) {
        stopAll();
        // The job installs what it needs.
        cold.delete(job.project.id);
      }
      issuesInHand += Number(isUrgent);
      const ending = await run().finally(() => (issuesInHand -= Number(isUrgent)));
      // With no sandbox, nobody's install scripts are run before somebody asks for an investigation.
      if ('project' in job && CALLS_FOR_WARMING.includes(ending ?? '') && machine.sandbox.kind !== 'none') {
        // It is inspected again whenever its settings change.
        stop(job.project.id);
        cold.set(job.project.id, { project: job.project, machine });
      }
      if (issuesInHand === 0 && !isClosed) startAll();
      return ending;
    },

    async close(): Promise<void> {
      isClosed = true;
      stopAll();
      await idle();
    },
  };
}
