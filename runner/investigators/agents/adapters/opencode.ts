import type { JobAgent } from '@/lib/contracts/agent';
import { quote } from '@/runner/sandbox/shell';
import { PROTOCOLS } from '../gateway/protocols';
import { valueAt, textAt } from '../json-path';
import { toolCall, type Driver } from './adapter';

const OFF = [
  'AUTOUPDATE',
  'MODELS_FETCH',
  'LSP_DOWNLOAD',
  'PROJECT_CONFIG',
  'CLAUDE_CODE',
  'DEFAULT_PLUGINS',
  'EXTERNAL_SKILLS',
];
const FOLDERS = ['CONFIG', 'DATA', 'STATE', 'CACHE'];

const configOf = ({ api, model }: JobAgent) => ({
  provider: {
    inquest: {
      npm: api === 'anthropic' ? '@ai-sdk/anthropic' : '@ai-sdk/openai-compatible',
      options: { baseURL: '{env:INQUEST_MODEL_URL}/v1', apiKey: `{env:${PROTOCOLS[api].variables.key}}` },
      models: { [model]: {} },
    },
  },
  // Its grep and glob fail where ripgrep is missing, since it cannot download that. Its shell searches as well.
  permission: { webfetch: 'deny', websearch: 'deny', task: 'deny', question: 'deny', grep: 'deny', glob: 'deny' },
  share: 'disabled',
  snapshot: false,
  formatter: false,
  lsp: false,
});

export const opencode: Driver = {
  // With no title given, it asks the model for one.
  command: (program, { model }) =>
    `${FOLDERS.map((name) => `XDG_${name}_HOME="$INQUEST_AGENT_HOME/${name}"`).join(' ')} ${program} run --format json --pure --auto --title Inquest --model ${quote(`inquest/${model}`)}`,
  env: (agent) => ({
    ...Object.fromEntries(OFF.map((name) => [`OPENCODE_DISABLE_${name}`, '1'])),
    OPENCODE_CONFIG_CONTENT: JSON.stringify(configOf(agent)),
  }),
  read(event) {
    const state = valueAt(event, 'part', 'state');
    switch (textAt(event, 'type')) {
      case 'text':
        return [{ kind: 'say', text: textAt(event, 'part', 'text') }];
      case 'tool_use':
        return [
          toolCall(textAt(event, 'part', 'tool'), valueAt(state, 'input')),
          { kind: 'result', text: textAt(state, 'output') || textAt(state, 'error') },
        ];
      case 'error':
        return [{ kind: 'error', text: textAt(event, 'error', 'data', 'message') || textAt(event, 'error', 'name') }];
      default:
        return [];
    }
  },
};
