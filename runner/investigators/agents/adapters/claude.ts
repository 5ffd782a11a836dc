import { quote } from '@/runner/sandbox/shell';
import { valueAt, listAt, textAt } from '../json-path';
import { toolCall, type Driver, type AgentEvent } from './adapter';

/** All that it has under --bare. Edit also creates files. */
const TOOLS = 'Bash,Read,Edit';

function readBlock(block: unknown): AgentEvent[] {
  switch (textAt(block, 'type')) {
    case 'text':
      return [{ kind: 'say', text: textAt(block, 'text') }];
    case 'tool_use':
      return [toolCall(textAt(block, 'name'), valueAt(block, 'input'))];
    case 'tool_result': {
      const parts = listAt(block, 'content').map((part) => textAt(part, 'text'));
      return [{ kind: 'result', text: textAt(block, 'content') || parts.join('') }];
    }
    default:
      return [];
  }
}

export const claude: Driver = {
  // Without --bare it runs the repository's hooks.
  command: (program, { model }) =>
    `CLAUDE_CONFIG_DIR="$INQUEST_AGENT_HOME" ${program} -p --bare --strict-mcp-config --no-session-persistence ` +
    `--output-format stream-json --verbose --permission-mode acceptEdits --tools ${TOOLS} --allowedTools ${TOOLS} --model ${quote(model)}`,
  env: () => ({ CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: '1', CLAUDE_CODE_MAX_RETRIES: '2' }),
  read(event) {
    // A failure of the API has the subtype "success".
    if (valueAt(event, 'is_error') === true)
      return [{ kind: 'error', text: textAt(event, 'result') || textAt(event, 'subtype') }];
    const told = listAt(event, 'message', 'content').flatMap(readBlock);
    return valueAt(event, 'type') === 'assistant' ? told : told.filter(({ kind }) => kind === 'result');
  },
};
