import { mayTake, NEEDS, type Need } from '@/lib/domain/runner-fit';
import { db } from '../platform/db';
import type { Runner } from '../generated/client';
import { abilitiesOf, onlineWithAgentsFor } from './fleet';

/** A job's group in the queue names its project and not the labels, so that a change of labels holds for waiting jobs. */
export const groupOf = (need: Need, projectId?: string) => [need, projectId].filter(Boolean).join(' ');

/** The groups of a team's queue that a runner must pass over. The sample's jobs are told from others by their priority. */
export async function groupsLeftToOthers(runner: Runner, teamId: string): Promise<string[]> {
  const [online, projects] = await Promise.all([
    onlineWithAgentsFor(teamId),
    db().project.findMany({ where: { teamId }, select: { id: true, runnerLabels: true } }),
  ]);
  return [{ id: undefined, runnerLabels: [] }, ...projects].flatMap(({ id, runnerLabels: labels }) =>
    NEEDS.filter((need) => !mayTake(abilitiesOf(runner), { need, labels, sample: true }, online)).map((need) =>
      groupOf(need, id),
    ),
  );
}
