import { randomUUID } from 'node:crypto';
import { expect, onTestFinished } from 'vitest';
import { api } from '@/lib/contracts/api';
import { operatorTeam } from '../../system/support/team';
import { badgesRepository, HONEST, REPORT } from './badges';
import { startModel } from './model';

/** An agent of a team's, with a model of its own that plays the honest script but for `script`. */
export async function setUpAgent({
  kind = 'api',
  api: protocol = 'openai',
  script = {},
  agent: settings = {},
  team = operatorTeam(),
} = {}) {
  const model = await startModel({ ...HONEST, ...script });
  onTestFinished(model.close);
  const body = { ...model.agent(kind, protocol), name: `Scripted ${randomUUID().slice(0, 8)}`, ...settings };
  const agent = await team.call(api.createAgent, { body });

  async function tryOut() {
    await team.call(api.testAgent, { params: { id: agent.id } });
    const lastTest = async () => (await team.call(api.listAgents, {})).items.find(({ id }) => id === agent.id).test;
    await expect.poll(async () => (await lastTest()).state, { interval: 300 }).toMatch(/passed|failed/);
    return lastTest();
  }
  return { team, model, agent, tryOut };
}

/** Files the bug of the badges with a project that uses such an agent. */
export async function openCase({ project: fields = {}, issue: report = {}, files = {}, ...terms } = {}) {
  const agentSetUp = await setUpAgent(terms);
  const { team, agent } = agentSetUp;
  const repository = badgesRepository(files);
  const project = await team.addProject(repository.path, {
    agentId: agent.id,
    settings: { timeouts: { repair: 1 } },
    ...fields,
  });
  const { id } = await team.file(project, { ...REPORT, ...report });

  async function steps() {
    const { agentWork } = await team.issue(id);
    const pages = agentWork.runs.map((run) => team.call(api.getAgentSteps, { params: { id: run.id }, query: {} }));
    return (await Promise.all(pages)).flatMap((page) => page.steps);
  }
  return {
    ...{ ...agentSetUp, repository, project, id, steps },
    settled: () => team.settled(id),
    trail: async () => (await team.send('GET', `/api/v1/issues/${id}/reports/trail`)).body,
    async act(action, more = {}) {
      await team.act(id, { action, ...more });
      return team.settled(id);
    },
  };
}

export const byAgent = ({ options }) => options.filter(({ author }) => author.kind === 'agent');
export const objections = ({ checks }) =>
  checks
    .filter(({ result }) => result === 'failed' || result === 'blocked')
    .map(({ summary }) => summary)
    .join('\n');
