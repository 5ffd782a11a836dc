import { isDeepStrictEqual } from 'node:util';
import type { Project, ProjectChange } from '@/lib/contracts/project';
import { webUrl } from '@/lib/domain/integrations/forge-address';
import { transportOf } from '@/lib/domain/projects/repository';
import type { Caller } from '../identity/caller';
import { seal } from '../platform/crypto';
import { db, found } from '../platform/db';
import { proveAgainWithNewSettings } from '../workflow/prove-again';
import { admitRepository } from './admit-repository';
import { getProject } from './get-project';
import { inspectAgain } from './inspection';
import { lockProject } from './lock-project';
import { admitAgents } from './manage-agents';
import { nextWatch } from './next-watch';
import { NO_ACCESS } from './set-access';

/** A token is for one server, and must not follow the project to another. A key gives itself away to none. */
const serverOf = (repoUrl: string) => webUrl(repoUrl)?.origin ?? transportOf(repoUrl);

export async function changeProject(
  caller: Caller,
  id: string,
  { secrets = {}, ...change }: ProjectChange,
): Promise<Project> {
  const runsDiffer = await db().$transaction(async (tx) => {
    const project = found(await tx.project.findUnique({ where: { id, teamId: caller.teamId } }), 'project');
    if (change.repoUrl && change.repoUrl !== project.repoUrl) admitRepository(caller, change.repoUrl);
    await admitAgents(tx, caller.teamId, [change.agentId, change.reviewerId]);
    await lockProject(tx, id);
    const changed = await tx.project.update({
      where: { id },
      data: {
        ...change,
        ...(serverOf(change.repoUrl ?? project.repoUrl) !== serverOf(project.repoUrl) && NO_ACCESS),
        problem: null,
        ...(change.rules && { watchDueAt: nextWatch({ rules: change.rules }) }),
      },
    });
    await tx.secret.deleteMany({ where: { projectId: id, name: { in: Object.keys(secrets) } } });
    await tx.secret.createMany({
      data: Object.entries(secrets).flatMap(([name, value]) =>
        value === null ? [] : [{ projectId: id, name, sealed: seal(value) }],
      ),
    });
    await inspectAgain(tx, project);
    const setUpOf = ({ repoUrl, branch, settings }: typeof project) => [repoUrl, branch, settings];
    return Object.keys(secrets).length > 0 || !isDeepStrictEqual(setUpOf(project), setUpOf(changed));
  });
  if (runsDiffer) await proveAgainWithNewSettings(caller, id);
  return getProject(caller, id);
}
