import type { JobOf, JobResult } from '@/lib/contracts/runner-protocol';
import type { Reading } from '@/lib/domain/vocabulary';
import { listRemote } from '@/runner/git/fetch-mirror';
import { chooseRef } from '@/runner/git/remote';
import type { JobContext, Machine } from '@/runner/workspace/job-context';
import { isUnchanged, takeSnapshot } from '../proof/snapshot';
import { withJobFolder } from '@/runner/workspace/job-folder';
import { checkoutFor, observeQuietly, unlessCheckChanged } from './stored-bug';

const dueOn = (head: string, { cases }: JobOf<'watch'>) => cases.filter(({ watchedOn }) => watchedOn !== head);

/** The result of a watch with nothing to run, or else null. Every project has one each minute, so it fetches nothing. */
export async function idleWatch(
  job: JobOf<'watch'>,
  { dataDir }: Machine,
  signal: AbortSignal,
): Promise<JobResult | null> {
  const { project } = job;
  const remote = await withJobFolder(dataDir, project.id, (folders) =>
    listRemote({
      url: project.repoUrl,
      credential: project.credential,
      projectFolder: folders.project,
      jobFolder: folders.job,
      signal,
    }),
  );
  const { ref } = chooseRef(remote, project);
  // A tag's id may not be that of its commit.
  const head = ref.startsWith('refs/heads/') && remote.refs.get(ref);
  return head && dueOn(head, job).length === 0 ? { type: 'watched', head, readings: [], problem: null } : null;
}

/** Runs the stored reproducers on the head. Those that need the same tests share a checkout until one leaves a trace in it. */
export async function watch({ workspace }: JobContext, job: JobOf<'watch'>): Promise<JobResult> {
  const head = workspace.base;
  const due = [];
  for (const { issueId, reproducer, reportText } of dueOn(head, job)) {
    const bug = { ...reproducer, reportText };
    due.push({ issueId, bug, request: await checkoutFor(workspace, bug, { commit: head }) });
  }
  const seen = new Map<string, Reading>();
  let problem: string | null = null;
  for (const { issueId, request } of due) {
    if (seen.has(issueId) || problem !== null) continue;
    const sharing = due.filter((other) => other.request.patch === request.patch && !seen.has(other.issueId));
    const attempt = await workspace.withCheckout(request, async (checkout) => {
      const clean = await takeSnapshot(checkout.host.root);
      for (const other of sharing) {
        seen.set(other.issueId, await observeQuietly(workspace, checkout, other.bug));
        if (!isUnchanged(clean, await takeSnapshot(checkout.host.root))) return;
      }
    });
    // Old tests that no longer build say nothing against the head.
    if (!attempt.ok && (request.patch === null || attempt.failure.step === 'setup')) problem = attempt.failure.reason;
  }
  const readings = [];
  for (const { issueId, bug, request } of due) {
    const reading = await unlessCheckChanged(workspace, bug, request, seen.get(issueId) ?? 'broken');
    readings.push({ issueId, reading });
  }
  return { type: 'watched', head, readings, problem };
}
