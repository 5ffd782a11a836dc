import { AGENT_PROGRAMS, type AgentKind, type AgentProgram, type ModelApi } from '../vocabulary';

/** Each kind of agent, and the protocols that it can speak to its model, the usual one first. */
export const AGENTS: Record<AgentKind, { name: string; apis: readonly [ModelApi, ...ModelApi[]] }> = {
  claude: { name: 'Claude Code', apis: ['anthropic'] },
  codex: { name: 'Codex', apis: ['openai'] },
  opencode: { name: 'OpenCode', apis: ['anthropic', 'openai'] },
  gemini: { name: 'Gemini CLI', apis: ['gemini'] },
  api: { name: 'Model API', apis: ['anthropic', 'openai'] },
  command: { name: 'Custom command', apis: ['openai', 'anthropic', 'gemini'] },
};

export const DEFAULT_ENDPOINTS: Record<ModelApi, string> = {
  anthropic: 'https://api.anthropic.com',
  openai: 'https://api.openai.com/v1',
  gemini: 'https://generativelanguage.googleapis.com',
};

/** Only variables named so can hold a key: otherwise a team's settings could have a runner send away any of its own. */
export const KEY_VARIABLE = /^INQUEST_KEY_[A-Z0-9_]+$/;

export const isProgram = (kind: AgentKind): kind is AgentProgram => AGENT_PROGRAMS.some((name) => name === kind);
