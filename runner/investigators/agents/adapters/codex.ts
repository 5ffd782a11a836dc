import { quote } from '@/runner/sandbox/shell';
import { valueAt, listAt, textAt } from '../json-path';
import type { Driver } from './adapter';

const FEATURES_OFF = [
  'hooks',
  'plugins',
  'apps',
  'multi_agent',
  'enable_request_compression',
  'unbounded_connection_retries',
];

const SETTINGS = [
  'model_provider="inquest"',
  'model_providers.inquest.name="Inquest"',
  'model_providers.inquest.env_key="OPENAI_API_KEY"',
  'model_providers.inquest.wire_api="responses"',
  'model_providers.inquest.request_max_retries=1',
  'model_providers.inquest.stream_max_retries=2',
  'web_search="disabled"',
  // A login shell would replace the project's PATH.
  'allow_login_shell=false',
  ...FEATURES_OFF.map((feature) => `features.${feature}=false`),
];

export const codex: Driver = {
  // Its own sandbox cannot be made inside Inquest's, which already confines it.
  command: (program, { model }) =>
    `CODEX_HOME="$INQUEST_AGENT_HOME" ${program} exec --json --ephemeral --dangerously-bypass-approvals-and-sandbox ` +
    `${SETTINGS.map((setting) => `-c ${quote(setting)}`).join(' ')} -c "model_providers.inquest.base_url='$OPENAI_BASE_URL'" --model ${quote(model)} -`,
  read(event) {
    const item = valueAt(event, 'item');
    switch (`${textAt(event, 'type')} ${textAt(item, 'type')}`.trim()) {
      case 'item.started command_execution':
        return [{ kind: 'tool', text: `$ ${textAt(item, 'command')}` }];
      case 'item.completed command_execution':
        return [{ kind: 'result', text: textAt(item, 'aggregated_output') }];
      case 'item.completed file_change':
        return listAt(item, 'changes').map((change) => ({
          kind: 'tool',
          text: `${textAt(change, 'kind')} ${textAt(change, 'path')}`,
        }));
      case 'item.completed agent_message':
        return [{ kind: 'say', text: textAt(item, 'text') }];
      case 'turn.failed':
        return [{ kind: 'error', text: textAt(event, 'error', 'message') }];
      default:
        return [];
    }
  },
};
