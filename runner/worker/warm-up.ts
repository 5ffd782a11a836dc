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

/**
 * Warms projects after they are inspected, one at a time and outside any job. Nobody waits for that: it gives way to
 * work on an issue, and if it fails, the first issue shows why.
 */
export function createWarmer() {
  const inTurn = pLimit(1);
  const waiting = new Map<string, AbortController>();
  let issuesInHand = 0;
  let isClosed = false;
  const stopAll = () => waiting.forEach((controller) => controller.abort());

  function start(project: JobProject, machine: Machine): void {
    // It is inspected again whenever its settings change.
    waiting.get(project.id)?.abort();
    const controller = new AbortController();
    waiting.set(project.id, controller);
    void inTurn(() => warmUp(project, machine, controller.signal))
      .catch(() => {})
      .finally(() => waiting.get(project.id) === controller && waiting.delete(project.id));
  }
  const idle = () => inTurn(async () => {});

  return {
    idle,

    /** Runs a job, whose ending is in the words of `runJob`. */
    async around(job: Job, machine: Machine, run: () => Promise<string | null>): Promise<string | null> {
      const isUrgent = 'issue' in job;
      if (isUrgent) stopAll();
      issuesInHand += Number(isUrgent);
      const ending = await run().finally(() => (issuesInHand -= Number(isUrgent)));
      // With no sandbox, nobody's install scripts are run before somebody asks for an investigation.
      const mayWarm = machine.sandbox.kind !== 'none' && issuesInHand === 0 && !isClosed;
      if (job.kind === 'inspect' && ending === 'inspected' && mayWarm) start(job.project, machine);
      return ending;
    },

    async close(): Promise<void> {
      isClosed = true;
      stopAll();
      await idle();
    },
  };
}
