/** The routes of agents and their playbooks. */
import { z } from 'zod';
import { Agent, AgentInput, AgentStep } from './agent';
import { read, type Endpoint } from './endpoint';
import { Playbook, PlaybookInput, PlaybookPreview, Triggers } from './playbook';
import { After, ById, Done, line, list } from './primitives';

const create = { method: 'POST', permission: 'configure', status: 201 } as const;
const onAgent = { path: '/api/v1/agents/{id}', permission: 'configure', params: ById } as const;
const onPlaybook = { path: '/api/v1/playbooks/{id}', permission: 'configure', params: ById } as const;

export const agentApi = {
  listAgents: { ...read, path: '/api/v1/agents', summary: 'List agents', reply: list(Agent) },
  createAgent: { ...create, path: '/api/v1/agents', summary: 'Add an agent', body: AgentInput, reply: Agent },
  changeAgent: { ...onAgent, method: 'PUT', summary: 'Replace an agent’s settings', body: AgentInput, reply: Agent },
  removeAgent: { ...onAgent, method: 'DELETE', summary: 'Remove an agent that no project uses', reply: Done },
  testAgent: {
    ...onAgent,
    method: 'POST',
    path: '/api/v1/agents/{id}/test',
    summary: 'Have a runner give an agent a small task',
    reply: Agent,
  },
  getAgentSteps: {
    ...read,
    path: '/api/v1/agent-runs/{id}/steps',
    summary: 'The prompt and the steps of an agent run, from a cursor on',
    params: ById,
    query: After,
    reply: z.object({ steps: z.array(AgentStep), cursor: z.number().int(), more: z.boolean() }),
  },

  listPlaybooks: { ...read, path: '/api/v1/playbooks', summary: 'List playbooks', reply: list(Playbook) },
  createPlaybook: {
    ...create,
    path: '/api/v1/playbooks',
    summary: 'Add a playbook',
    body: PlaybookInput,
    reply: Playbook,
  },
  importPlaybook: {
    ...create,
    path: '/api/v1/playbooks/import',
    summary: 'Add a playbook from a Markdown file, or update the one with its title',
    body: z.object({ name: line(255), base64: z.base64() }),
    reply: Playbook,
  },
  previewPlaybook: {
    ...read,
    method: 'POST',
    path: '/api/v1/playbooks/preview',
    summary: 'The recent issues that some triggers match',
    body: z.object({ triggers: Triggers }),
    reply: PlaybookPreview,
  },
  changePlaybook: { ...onPlaybook, method: 'PUT', summary: 'Replace a playbook', body: PlaybookInput, reply: Playbook },
  removePlaybook: { ...onPlaybook, method: 'DELETE', summary: 'Remove a playbook', reply: Done },
} as const satisfies Record<string, Endpoint>;
