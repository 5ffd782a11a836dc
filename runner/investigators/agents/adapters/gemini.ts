import { quote } from '@/runner/sandbox/shell';
import { valueAt, textAt } from '../json-path';
import { toolCall, type Driver } from './adapter';

const SETTINGS = {
  security: { auth: { selectedType: 'gemini-api-key' } },
  general: { enableAutoUpdate: false },
  privacy: { usageStatisticsEnabled: false },
  hooksConfig: { enabled: false },
  tools: { exclude: ['google_web_search', 'web_fetch'] },
};

export const gemini: Driver = {
  command: (program, { model }) =>
    `mkdir "$INQUEST_AGENT_HOME/.gemini" && echo ${quote(JSON.stringify(SETTINGS))} >"$INQUEST_AGENT_HOME/.gemini/settings.json" && ` +
    `GEMINI_CLI_HOME="$INQUEST_AGENT_HOME" ${program} --output-format stream-json --approval-mode yolo --skip-trust --model ${quote(model)}`,
  // It would start itself a second time, only to have a larger heap.
  env: () => ({ GEMINI_CLI_NO_RELAUNCH: 'true' }),
  read(event) {
    switch (textAt(event, 'type')) {
      case 'message':
        return valueAt(event, 'role') === 'assistant' ? [{ kind: 'part', text: textAt(event, 'content') }] : [];
      case 'tool_use':
        return [toolCall(textAt(event, 'tool_name'), valueAt(event, 'parameters'))];
      case 'tool_result':
        return [{ kind: 'result', text: textAt(event, 'output') || textAt(event, 'error', 'message') }];
      case 'result':
        return valueAt(event, 'status') === 'success'
          ? []
          : [{ kind: 'error', text: textAt(event, 'error', 'message') }];
      default:
        return [];
    }
  },
};
