/** Which agents this machine can run. A program is only ever run for a project that names it. */
import { accessSync, constants, realpathSync, statSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import { AGENTS, isProgram } from '@/lib/domain/runners/agent-kinds';
import { AGENT_KINDS, type AgentKind, type AgentProgram } from '@/lib/domain/vocabulary';
import type { Mount, Sandbox } from '../../sandbox/types';

export const PACKAGES: Record<AgentProgram, string> = {
  claude: '@anthropic-ai/claude-code',
  codex: '@openai/codex',
  opencode: 'opencode-ai',
  gemini: '@google/gemini-cli',
};

export interface Program {
  path: string;
  /** What starts it. */
  argv: string[];
  /** What a sandbox must show for that. */
  mount: Mount;
}

function executable(path: string): string | null {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile() ? realpathSync(path) : null;
  } catch {
    return null;
  }
}

export const searchVariable = () => (process.env.INQUEST_AGENT_PATH ? 'INQUEST_AGENT_PATH' : 'PATH');

export function findProgram(name: AgentProgram): Program | null {
  const folders = (process.env[searchVariable()] ?? '').split(delimiter).filter(isAbsolute);
  const path = folders.map((folder) => executable(join(folder, name))).find(Boolean);
  if (!path) return null;
  // A package needs its dependencies, which lie anywhere below the outermost node_modules.
  const packages = /^.*?\/node_modules(?=\/)/.exec(path)?.[0];
  return {
    path,
    argv: /\.[cm]?js$/.test(path) ? [process.execPath, path] : [path],
    mount: { type: 'read', from: packages ?? path, at: packages ?? path, file: !packages },
  };
}

/** Why this machine cannot run a kind of agent, or null. */
export function whyAgentCannotRun(kind: AgentKind, sandbox: Sandbox): string | null {
  if (sandbox.kind === 'none' && process.env.INQUEST_UNSANDBOXED_AGENTS !== '1') {
    return 'This runner has no sandbox, so an agent could read its files and keys. Install bubblewrap, or accept that with INQUEST_UNSANDBOXED_AGENTS=1.';
  }
  if (!isProgram(kind) || findProgram(kind)) return null;
  return `${AGENTS[kind].name} is not installed on the runner: there is no "${kind}" on its ${searchVariable()}. Install it with "npm install --global ${PACKAGES[kind]}".`;
}

export const runnableAgents = (sandbox: Sandbox) => AGENT_KINDS.filter((kind) => !whyAgentCannotRun(kind, sandbox));
