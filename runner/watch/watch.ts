import type { JobOf, JobResult } from '@/lib/contracts/runner-protocol';
import type { Reading } from '@/lib/domain/vocabulary';
import { listRemote } from '../git/fetch-mirror';
import { chooseRef } from '../git/remote';
import type { JobContext, Machine } from '../job/context';
import { isUnchanged, takeSnapshot } from '../proof/snapshot';
import { withJobFolder } from '../workspace/job-folder';
import { glance } from './stored-bug';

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

/** Runs the stored reproducers on the head. They share a checkout until one of them leaves a trace in it. */
export async function watch({ workspace }: JobContext, job: JobOf<'watch'>): Promise<JobResult> {
  const head = workspace.base;
  const due = dueOn(head, job);
  const seen: Reading[] = [];
  let problem: string | null = null;
  while (seen.length < due.length && problem === null) {
    const attempt = await workspace.withCheckout({ commit: head, quiet: true }, async (checkout) => {
      const clean = await takeSnapshot(checkout.host.root);
      for (const { reproducer, reportText } of due.slice(seen.length)) {
        seen.push(await glance(workspace, checkout, { ...reproducer, reportText }));
        if (!isUnchanged(clean, await takeSnapshot(checkout.host.root))) return;
      }
    });
    if (!attempt.ok) problem = attempt.failure.reason;
  }
  const readings = due.map(({ issueId }, index) => ({ issueId, reading: seen[index] ?? 'broken' }));
  return { type: 'watched', head, readings, problem };
}
