import type { JobOf, JobResult } from '@/lib/contracts/runner-protocol';
import { LIMITS } from '@/lib/domain/defaults';
import { refProblem } from '@/lib/domain/projects/repository';
import { gitReason } from '../git/run-git';
import { Blocked } from '../job/blocked';
import type { JobContext } from '../workspace/job-context';
import { secretsInCode } from '../job/redaction/create-redactor';

/** Reads a person's branch as a patch: what it has changed since it left the head's history. */
export async function fetchBranch({ workspace }: JobContext, { branch, project }: JobOf<'fetch'>): Promise<JobResult> {
  const { repository, base, inspection } = workspace;
  const ask = (args: string[], refusal: string) =>
    repository.git(args).then(
      (output) => output.trim(),
      (error: unknown) => {
        gitReason(error);
        throw new Blocked(refusal);
      },
    );
  const problem = refProblem(branch);
  if (problem) throw new Blocked(`The branch name "${branch}" ${problem}.`);
  const tip = await ask(
    ['show-ref', '--verify', '--hash', `refs/heads/${branch}`],
    `The repository has no branch "${branch}". Push it, then offer it again.`,
  );
  const fork = await ask(
    ['merge-base', base, tip],
    `The branch "${branch}" has no history in common with ${inspection.branch}.`,
  );
  const patch = await repository.diff(fork, tip);
  if (!patch) throw new Blocked(`The branch "${branch}" changes nothing that ${inspection.branch} does not have.`);
  if (patch.length > LIMITS.patch) {
    throw new Blocked(
      `The changes of the branch "${branch}" are larger than the limit of ${LIMITS.patch / 2 ** 20} MB.`,
    );
  }
  // A patch is stored as it is, so this cannot wait for the proof's guard.
  if (secretsInCode(patch, Object.values(project.secrets)).length > 0) {
    throw new Blocked(
      `The changes of the branch "${branch}" hold one of the project’s secrets. Remove it, and replace the secret.`,
    );
  }
  return { type: 'fetched', patch, tip };
}
