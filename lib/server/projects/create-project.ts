import type { NewProject, Project } from '@/lib/contracts/project';
import { projectKey } from '@/lib/domain/investigation/naming';
import type { Caller } from '../identity/caller';
import { lockTeam } from '../identity/teams/lock-team';
import { seal } from '../platform/crypto';
import { db } from '../platform/db';
import { pick } from '../platform/pick';
import { ensureQueue } from '../runners/team-queue';
import { admitRepository } from './admit-repository';
import { getProject } from './get-project';
import { inspectAgain } from './inspection';
import { admitAgents } from './manage-agents';
import { nextWatch } from './next-watch';

export async function createProject(caller: Caller, input: NewProject): Promise<Project> {
  admitRepository(caller, input.repoUrl);
  return getProject(caller, await insertProject(caller.teamId, input));
}

export async function insertProject(teamId: string, input: NewProject): Promise<string> {
  const { setupCommand, testCommand, settings = {}, secrets = {}, rules = {} } = input;
  await ensureQueue(teamId);
  return db().$transaction(async (tx) => {
    await lockTeam(tx, teamId);
    await admitAgents(tx, teamId, [input.agentId, input.reviewerId]);
    const taken = (await tx.project.findMany({ where: { teamId }, select: { key: true } })).map(({ key }) => key);
    const project = await tx.project.create({
      data: {
        ...pick(input, 'name', 'repoUrl', 'branch', 'agentId', 'reviewerId', 'agentLimits'),
        teamId,
        key: projectKey(input.name, taken),
        rules,
        watchDueAt: nextWatch({ rules }),
        settings: { ...settings, setup: setupCommand ?? settings.setup, test: testCommand ?? settings.test },
        secrets: { create: Object.entries(secrets).map(([name, value]) => ({ name, sealed: seal(value) })) },
      },
    });
    await inspectAgain(tx, project);
    return project.id;
  });
}
