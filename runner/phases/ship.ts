import { createHash } from 'node:crypto';
import type { JobOf, JobResult } from '@/lib/contracts/runner-protocol';
import { branchesClash, branchNames } from '@/lib/domain/investigation/naming';
import type { Repository } from '@/runner/git/repository';
import { Blocked } from '../job/blocked';
import type { JobContext } from '../workspace/job-context';
import { showProgress } from '../job/recorder';
import { addReports } from './add-reports';

/** Dated by the approval, so that every attempt makes the very same commit. */
async function makeCommit(
  repository: Repository,
  { author, approvedAt }: JobOf<'ship'>,
  { tree, parent, message }: { tree: string; parent: string; message: string },
) {
  const date = `@${Math.floor(Date.parse(approvedAt) / 1000)} +0000`;
  const env = {
    GIT_AUTHOR_NAME: /[\p{L}\p{N}]/u.test(author.name) ? author.name : author.email,
    GIT_AUTHOR_EMAIL: author.email,
    GIT_AUTHOR_DATE: date,
    GIT_COMMITTER_DATE: date,
  };
  return (await repository.git(['commit-tree', '--no-gpg-sign', tree, '-p', parent], { input: message, env })).trim();
}

async function commitFix(repository: Repository, job: JobOf<'ship'>) {
  const { option, provenOn, message } = job;
  if (createHash('sha256').update(option.patch).digest('hex') !== option.hash) {
    throw new Blocked('The patch is not the one that was approved.');
  }
  const applied = await repository.applyPatch(provenOn, option.patch);
  if ('problem' in applied) throw new Blocked(`The approved patch does not apply: ${applied.problem}`);
  return makeCommit(repository, job, { tree: applied.tree, parent: provenOn, message });
}

/** The tip of the branch: the reports' commit, or the fix's if there are none. */
async function commitReports(repository: Repository, job: JobOf<'ship'>, fix: string) {
  if (!job.reports || Object.keys(job.reports.files).length === 0) return fix;
  const tree = await addReports(repository, { fix, parent: job.provenOn }, job.reports.files);
  return makeCommit(repository, job, { tree, parent: fix, message: job.reports.message });
}

async function listRefs(repository: Repository, ...filter: string[]): Promise<string[]> {
  return (await repository.git(['for-each-ref', '--format=%(refname:lstrip=2)', ...filter]))
    .split('\n')
    .filter(Boolean);
}

/** The branch to which an earlier attempt pushed this commit, or else the first name that nothing is in the way of. */
async function chooseBranch(repository: Repository, wanted: string, commit: string) {
  const branches = await listRefs(repository, 'refs/heads/');
  const tags = await listRefs(repository, 'refs/tags/');
  // The reports' text can differ between attempts, and people add commits, so the tip need not be this commit.
  const holding = new Set(await listRefs(repository, `--contains=${commit}`, 'refs/heads/'));
  // What was in the way of the earlier attempt may be gone, so its name can come after a free one.
  const names = branchNames(wanted, commit);
  const pushed = names.find((name) => holding.has(name));
  if (pushed) return { branch: pushed, isPushed: true };
  // Git lets a tag have a branch's name, but then takes the name to mean the tag.
  const isFree = (name: string) => !tags.includes(name) && !branches.some((other) => branchesClash(name, other));
  const branch = names.find(isFree);
  if (!branch) throw new Blocked(`Every name for the branch "${wanted}" is taken. Delete one of them, then try again.`);
  return { branch, isPushed: false };
}

/** Pushes exactly what was approved, as one commit on a new branch, on top of the commit on which it was proven. */
export async function ship({ workspace, recorder }: JobContext, job: JobOf<'ship'>): Promise<JobResult> {
  const { repository, base, inspection } = workspace;
  if (job.branch === inspection.branch) {
    throw new Blocked(`Inquest never pushes to "${job.branch}", from which the fix starts.`);
  }
  const moved = base !== job.provenOn && !job.pinned;
  // After a force-push, the commit of the proof may be gone; then there is only the new head to prove on.
  const commit = await commitFix(repository, job).catch((error: unknown) => (moved ? null : Promise.reject(error)));
  if (!commit) return { type: 'base_moved', head: base };

  const { branch, isPushed } = await chooseBranch(repository, job.branch, commit);
  if (!isPushed) {
    if (moved) return { type: 'base_moved', head: base };
    const tip = await commitReports(repository, job, commit);
    showProgress(recorder, `Pushing ${branch}`);
    await repository.push(tip, branch);
  }
  return { type: 'shipped', branch, commit };
}
