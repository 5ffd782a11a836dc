import { mayTake } from '@/lib/domain/runners/runner-fit';
import { AGENT_KINDS, type AgentKind } from '@/lib/domain/vocabulary';
import type { Runner } from '../generated/client';
import { db } from '../platform/db';
import { abilitiesOf, onlineWithAgentsFor } from './fleet';

/** A job's group in the queue names its project and not the labels, so that a change of labels holds for waiting jobs. */
export const groupOf = (agent: AgentKind | null, projectId?: string) => [agent, projectId].filter(Boolean).join(' ');

/** The groups of a team's queue that a runner must pass over. The sample's jobs are told from others by their priority. */
export async function groupsLeftToOthers(runner: Runner, teamId: string): Promise<string[]> {
  const [online, projects] = await Promise.all([
    onlineWithAgentsFor(teamId),
    db().project.findMany({ where: { teamId }, select: { id: true, runnerLabels: true } }),
  ]);
  return [{ id: undefined, runnerLabels: [] }, ...projects].flatMap(({ id, runnerLabels: labels }) =>
    [null, ...AGENT_KINDS]
      .filter((agent) => !mayTake(abilitiesOf(runner), { agent, labels, sample: true }, online))
      .map((agent) => groupOf(agent, id)),
  );
}
