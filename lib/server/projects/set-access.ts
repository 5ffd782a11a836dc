import { ApiError } from '@/lib/contracts/errors';
import type { GitCredential } from '@/lib/contracts/job';
import type { AccessInput, Project, RepositoryAccess } from '@/lib/contracts/project';
import { transportOf } from '@/lib/domain/projects/repository';
import { Prisma } from '../generated/client';
import type { Caller } from '../identity/caller';
import { seal } from '../platform/crypto';
import { db, found } from '../platform/db';
import { makeDeployKey } from './deploy-key';
import { getProject } from './get-project';
import { inspectAgain } from './inspection';
import { lockProject } from './lock-project';

export const NO_ACCESS = { sealedCredential: null, access: Prisma.DbNull };

const stored = (credential: GitCredential, access: RepositoryAccess) => ({
  sealedCredential: seal(JSON.stringify(credential)),
  access,
});

function columnsOf(input: AccessInput, { key, repoUrl }: { key: string; repoUrl: string }) {
  if (input.kind === 'none') return NO_ACCESS;
  if (input.kind === 'token') {
    if (transportOf(repoUrl) !== 'http') throw new ApiError('invalid', 'A token needs an https:// repository address.');
    return stored(input, { kind: 'token', username: input.username });
  }
  if (transportOf(repoUrl) !== 'ssh')
    throw new ApiError(
      'invalid',
      'A deploy key needs an SSH repository address, such as git@example.com:team/app.git.',
    );
  const { publicKey, privateKey } = makeDeployKey(`inquest-${key.toLowerCase()}`);
  const { knownHosts } = input;
  return stored({ kind: 'key', privateKey, knownHosts }, { kind: 'key', publicKey, pinsHost: knownHosts !== '' });
}

export async function setAccess(caller: Caller, id: string, input: AccessInput): Promise<Project> {
  await db().$transaction(async (tx) => {
    await lockProject(tx, id);
    const project = found(await tx.project.findUnique({ where: { id, teamId: caller.teamId } }), 'project');
    await tx.project.update({ where: { id }, data: { ...columnsOf(input, project), problem: null } });
    await inspectAgain(tx, project);
  });
  return getProject(caller, id);
}
