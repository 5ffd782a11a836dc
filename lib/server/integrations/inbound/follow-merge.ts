/** A forge's word resolves nothing. It has a runner look, and the reproducer decides. */
import { SERVICE_NAMES, type PullState } from '@/lib/domain/integrations/kinds';
import { requestWatch } from '@/lib/server/investigation/watch/request-watch';
import { found, type Tx } from '@/lib/server/platform/db';
import type { Integration, Prisma } from '../../generated/client';
import { addToTrail } from '../../workflow/trail';
import { done, ignored, type Outcome, type TaskHandler } from '../deliveries/task';
import { connectForge } from '../forges/connect';

const watch = (tx: Tx, { projectId }: Integration) => requestWatch(tx, found(projectId, 'project'));

export const watchBranch: TaskHandler<'watch_branch'> = (_, integration) => async (tx) => {
  await watch(tx, integration);
  return done('A runner will look at the branch.');
};

async function storeState(
  tx: Tx,
  integration: Integration,
  where: Prisma.PullRequestWhereInput,
  state: PullState,
): Promise<Outcome> {
  const { teamId, projectId, kind } = integration;
  const pull = await tx.pullRequest.findFirst({
    where: { ...where, fix: { issue: { projectId: found(projectId, 'project') } } },
  });
  if (!pull) return ignored('It is not the pull request of a fix.');
  const { issueId, branch, label } = pull;
  // A merge is final, in whichever order the webhooks come.
  if (pull.state === state || pull.state === 'merged') return done(`${label} is ${pull.state}.`, issueId);
  if (state === 'merged') await watch(tx, integration);
  await tx.pullRequest.updateMany({ where: { issueId, branch }, data: { state } });
  const check = `${label} was ${state === 'open' ? 'reopened' : state}`;
  const finding = state === 'closed' ? 'It was not merged.' : '';
  await addToTrail(tx, { id: issueId, teamId, actor: SERVICE_NAMES[kind] }, { check, finding });
  return done(`${label} is ${state}.`, issueId);
}

export const notePull: TaskHandler<'note_pull'> =
  ({ branch, label, state }, integration) =>
  (tx) =>
    storeState(tx, integration, { branch, label }, state);

/** For a forge whose webhooks cannot reach Inquest. */
export const checkPull: TaskHandler<'check_pull'> = async ({ issueId, branch }, integration) => {
  const pulls = await connectForge(integration).listPulls(branch);
  return async (tx) => {
    const known = await tx.pullRequest.findUnique({ where: { issueId_branch: { issueId, branch } } });
    const pull = pulls.find(({ url }) => url === known?.url);
    return pull ? storeState(tx, integration, { issueId, branch }, pull.state) : ignored('The forge does not list it.');
  };
};
