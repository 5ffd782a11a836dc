import type { AgentKind } from '@/lib/domain/vocabulary';
import type { Adapter } from './adapter';
import { api } from './api';
import { claude } from './claude';
import { codex } from './codex';
import { command } from './command';
import { gemini } from './gemini';
import { opencode } from './opencode';
import { programAdapter } from './program';

export const ADAPTERS: Record<AgentKind, Adapter> = {
  claude: programAdapter('claude', claude),
  codex: programAdapter('codex', codex),
  opencode: programAdapter('opencode', opencode),
  gemini: programAdapter('gemini', gemini),
  api,
  command,
};
