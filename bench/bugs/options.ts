import { parseArgs } from 'node:util';
import { AgentInput } from '@/lib/contracts/agent';

export const KEY_VARIABLE = 'INQUEST_KEY_BENCH';

const text = { type: 'string' } as const;
const options = { agent: text, model: text, prices: text, api: text, 'base-url': text, command: text };
const USAGE =
  'Usage: npm run bench:bugs -- [SET or CASE…] [--agent KIND --model NAME --prices INPUT,OUTPUT] [--api PROTOCOL] [--base-url URL] [--command LINE]';
const FLAGS: Record<string, string> = { kind: 'agent', baseUrl: 'base-url' };

function parse(args: string[]) {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    // The rest of Node's message is about positional arguments that start with a dash.
    throw new Error(`${error instanceof Error ? error.message.split('. ')[0] : String(error)}.\n${USAGE}`);
  }
}

/** A price that is misread would switch the cost limit off unnoticed. */
function pricesOf(typed: string) {
  const [input = NaN, output = NaN, ...more] = typed.split(',').map((part) => (part.trim() ? Number(part) : NaN));
  if (Number.isNaN(input + output) || more.length > 0)
    throw new Error('--prices: must be two numbers, the dollars for a million input and output tokens, such as 0.5,15');
  return { input, output };
}

/** The cases to run, and the agent to run them with, if any. */
export function readOptions(args: string[]): { names: string[]; agent: AgentInput | null } {
  const { values, positionals: names } = parse(args);
  const { agent: kind, model, prices, api, command, 'base-url': baseUrl } = values;
  if (Object.keys(values).length === 0) return { names, agent: null };
  if (!kind || !model || !prices)
    throw new Error('An agent needs --agent KIND, --model NAME and --prices INPUT,OUTPUT.');
  if (command && kind !== 'command') throw new Error('--command: is only for --agent command');
  const { data, error } = AgentInput.safeParse({
    ...{ name: `Benchmark ${new Date().toISOString()}`, kind, model, api, baseUrl, command, prices: pricesOf(prices) },
    keyVariable: process.env[KEY_VARIABLE] ? KEY_VARIABLE : null,
  });
  if (data) return { names, agent: data };
  const flagOf = ([field]: PropertyKey[]) => FLAGS[String(field)] ?? String(field);
  throw new Error(error.issues.map(({ path, message }) => `--${flagOf(path)}: ${message}`).join('\n'));
}
