import type { Agent, AgentInput } from '@/lib/contracts/agent';
import { ApiError } from '@/lib/contracts/errors';
import { AGENTS, DEFAULT_ENDPOINTS } from '@/lib/domain/runners/agent-kinds';
import type { Agent as AgentRow } from '../generated/client';
import type { Caller } from '../identity/caller';
import { lockTeam } from '../identity/teams/lock-team';
import { announce } from '../platform/bus';
import { seal } from '../platform/crypto';
import { db, found, type Tx } from '../platform/db';
import { cancelJobs, enqueueJob } from '../runners/enqueue';
import { ensureQueue } from '../runners/team-queue';
import { getAgent } from './get-agent';

function columnsOf({ name, kind, model, prices, key, ...given }: AgentInput) {
  const api = given.api ?? AGENTS[kind].apis[0];
  const keyVariable = given.keyVariable ?? null;
  return {
    ...{ name, kind, api, model, prices, keyVariable },
    baseUrl: (given.baseUrl ?? DEFAULT_ENDPOINTS[api]).replace(/\/+$/, ''),
    command: kind === 'command' ? given.command : null,
    sealedKey: key ? seal(key) : key === null || keyVariable ? null : undefined,
    changedAt: new Date(),
  };
}

async function admit(tx: Tx, { teamId, operator }: Caller, { name, keyVariable }: AgentInput, id?: string) {
  if (keyVariable && !operator) {
    throw new ApiError('forbidden', 'Only the operator’s own team may take a key from a runner’s environment.');
  }
  if (await tx.agent.count({ where: { teamId, name, id: { not: id } } })) {
    throw new ApiError('conflict', `There is an agent named ${name} already.`);
  }
}

/** Makes a change under the team's lock, in place of any test that is under way. */
function withAgent(caller: Caller, id: string, change: (tx: Tx, agent: AgentRow) => Promise<unknown>) {
  const { teamId } = caller;
  return db().$transaction(async (tx) => {
    await lockTeam(tx, teamId);
    const agent = found(await tx.agent.findUnique({ where: { id, teamId } }), 'agent');
    await cancelJobs(tx, teamId, { agentId: id, kind: 'test_agent' });
    await change(tx, agent);
    await announce(tx, teamId, { topic: 'agent', id });
  });
}

export async function createAgent(caller: Caller, input: AgentInput): Promise<Agent> {
  const { teamId } = caller;
  const { id } = await db().$transaction(async (tx) => {
    await lockTeam(tx, teamId);
    await admit(tx, caller, input);
    const agent = await tx.agent.create({ data: { ...columnsOf(input), teamId } });
    await announce(tx, teamId, { topic: 'agent', id: agent.id });
    return agent;
  });
  return getAgent(caller, id);
}

export async function changeAgent(caller: Caller, id: string, input: AgentInput): Promise<Agent> {
  await withAgent(caller, id, async (tx, agent) => {
    await admit(tx, caller, input, id);
    const data = columnsOf(input);
    // Otherwise whoever may change an agent could read its key, by having it sent to a server of theirs.
    if (agent.sealedKey && data.sealedKey === undefined && data.baseUrl !== agent.baseUrl) {
      throw new ApiError('invalid', 'key must be entered again, since the endpoint has changed.');
    }
    await tx.agent.update({ where: { id }, data });
  });
  return getAgent(caller, id);
}

export const removeAgent = (caller: Caller, id: string) =>
  withAgent(caller, id, async (tx) => {
    const user = await tx.project.findFirst({ where: { OR: [{ agentId: id }, { reviewerId: id }] } });
    if (user) throw new ApiError('conflict', `The project ${user.name} uses this agent. Give it another one first.`);
    await tx.agent.delete({ where: { id } });
  });

export async function testAgent(caller: Caller, id: string): Promise<Agent> {
  const { teamId } = caller;
  await ensureQueue(teamId);
  await withAgent(caller, id, (tx, agent) => enqueueJob(tx, { teamId, kind: 'test_agent', agent }));
  return getAgent(caller, id);
}

/** Refuses ids that name no agent of this team. */
export async function admitAgents(tx: Tx, teamId: string, ids: (string | null | undefined)[]): Promise<void> {
  for (const id of ids) if (id) found(await tx.agent.findUnique({ where: { id, teamId } }), 'agent');
}
