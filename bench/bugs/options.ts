import { parseArgs } from 'node:util';
import { AgentInput } from '@/lib/contracts/agent';

export const KEY_VARIABLE = 'INQUEST_KEY_BENCH';

const text = { type: 'string' } as const;
const options = { agent: text, model: text, prices: text, api: text, 'base-url': text, command: text };

/** The cases to run, and the agent to run them with, if any. */
export function readOptions(args: string[]): { names: string[]; agent: AgentInput | null } {
  const { values, positionals: names } = parseArgs({ args, options, allowPositionals: true });
  const { agent: kind, model, prices, api, command, 'base-url': baseUrl } = values;
  if (Object.keys(values).length === 0) return { names, agent: null };
  if (!kind || !model || !prices)
    throw new Error('An agent needs --agent KIND, --model NAME and --prices INPUT,OUTPUT.');
  const [input, output] = prices.split(',').map(Number);
  const { data, error } = AgentInput.safeParse({
    ...{ name: `Benchmark ${new Date().toISOString()}`, kind, model, api, baseUrl, command, prices: { input, output } },
    keyVariable: process.env[KEY_VARIABLE] ? KEY_VARIABLE : null,
  });
  if (data) return { names, agent: data };
  throw new Error(error.issues.map(({ path, message }) => `The agent’s ${path.join(' ')}: ${message}`).join('\n'));
}
