/** The routes of agents and their playbooks. */
import { z } from 'zod';
import { Agent, AgentInput, AgentStep } from './agent';
import { create, get, post, put, remove } from './endpoint';
import { Playbook, PlaybookInput, PlaybookPreview, Triggers } from './playbook';
import { After, line, list } from './primitives';

export const agentApi = {
  listAgents: get('read', '/api/v1/agents', 'List agents', { reply: list(Agent) }),
  createAgent: create('configure', '/api/v1/agents', 'Add an agent', { body: AgentInput, reply: Agent }),
  changeAgent: put('configure', '/api/v1/agents/{id}', 'Replace an agent’s settings', {
    body: AgentInput,
    reply: Agent,
  }),
  removeAgent: remove('configure', '/api/v1/agents/{id}', 'Remove an agent that no project uses'),
  testAgent: post('configure', '/api/v1/agents/{id}/test', 'Have a runner give an agent a small task', {
    reply: Agent,
  }),
  getAgentSteps: get(
    'read',
    '/api/v1/agent-runs/{id}/steps',
    'The prompt and the steps of an agent run, from a cursor on',
    { query: After, reply: z.object({ steps: z.array(AgentStep), cursor: z.number().int(), more: z.boolean() }) },
  ),

  listPlaybooks: get('read', '/api/v1/playbooks', 'List playbooks', { reply: list(Playbook) }),
  createPlaybook: create('configure', '/api/v1/playbooks', 'Add a playbook', { body: PlaybookInput, reply: Playbook }),
  importPlaybook: create(
    'configure',
    '/api/v1/playbooks/import',
    'Add a playbook from a Markdown file, or update the one with its title',
    { body: z.object({ name: line(255), base64: z.base64() }), reply: Playbook },
  ),
  previewPlaybook: post('read', '/api/v1/playbooks/preview', 'The recent issues that some triggers match', {
    body: z.object({ triggers: Triggers }),
    reply: PlaybookPreview,
  }),
  changePlaybook: put('configure', '/api/v1/playbooks/{id}', 'Replace a playbook', {
    body: PlaybookInput,
    reply: Playbook,
  }),
  removePlaybook: remove('configure', '/api/v1/playbooks/{id}', 'Remove a playbook'),
};
