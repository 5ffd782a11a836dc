import { createHash } from 'node:crypto';
import type { JobOf, JobResult } from '@/lib/contracts/runner-protocol';
import { Blocked } from '../job/blocked';
import type { JobContext } from '../job/context';
import { showProgress } from '../job/recorder';
import type { Repository } from '../workspace/types';

/** Dated by the approval, so that every attempt makes the very same commit. */
async function commitFix(repository: Repository, { option, provenOn, message, author, approvedAt }: JobOf<'ship'>) {
  if (createHash('sha256').update(option.patch).digest('hex') !== option.hash) {
    throw new Blocked('The patch is not the one that was approved.');
  }
  const applied = await repository.applyPatch(provenOn, option.patch);
  if ('problem' in applied) throw new Blocked(`The approved patch does not apply: ${applied.problem}`);
  const date = `@${Math.floor(Date.parse(approvedAt) / 1000)} +0000`;
  const env = {
    GIT_AUTHOR_NAME: /[\p{L}\p{N}]/u.test(author.name) ? author.name : author.email,
    GIT_AUTHOR_EMAIL: author.email,
    GIT_AUTHOR_DATE: date,
    GIT_COMMITTER_NAME: 'Inquest',
    GIT_COMMITTER_EMAIL: 'inquest@localhost',
    GIT_COMMITTER_DATE: date,
  };
  return (
    await repository.git(['commit-tree', '--no-gpg-sign', applied.tree, '-p', provenOn], { input: message, env })
  ).trim();
}

async function fixBranches(repository: Repository): Promise<Map<string, string>> {
  const listing = await repository.git([
    'for-each-ref',
    '--format=%(refname:lstrip=2) %(objectname)',
    'refs/heads/fix/',
  ]);
  return new Map(listing.split('\n').map((line) => line.split(' ') as [string, string]));
}

/** Pushes exactly what was approved, as one commit on a new branch, on top of the commit on which it was proven. */
export async function ship({ workspace, recorder }: JobContext, job: JobOf<'ship'>): Promise<JobResult> {
  const { repository, base } = workspace;
  const branches = await fixBranches(repository);
  const moved = base !== job.provenOn && !job.pinned;
  // After a force-push, the commit of the proof may be gone; then there is only the new head to prove on.
  const commit = await commitFix(repository, job).catch((error: unknown) => (moved ? null : Promise.reject(error)));
  if (!commit) return { type: 'base_moved', head: base };

  const free = !branches.has(job.branch) || branches.get(job.branch) === commit;
  const branch = free ? job.branch : `${job.branch}-${commit.slice(0, 7)}`;
  const pushedEarlier = branches.get(branch) === commit;
  if (!pushedEarlier) {
    if (moved) return { type: 'base_moved', head: base };
    showProgress(recorder, `Pushing ${branch}`);
    await repository.push(commit, branch);
  }
  return { type: 'shipped', branch, commit };
}
